#include "scoreboards/sensor/raster_scoreboard.hpp"
#include "scoreboards/core/place.hpp"

#include <array>

namespace pixlock::check {

void RasterScoreboard::begin_frame(const model::Format& format) {
  restart();
  format_ = format;
  ++frame_;
  waited_ = 0;
}

std::string RasterScoreboard::describe(std::uint64_t word) const {
  return std::to_string(word & 0xFF) + ((word & last_flag) != 0 ? ", line ends" : "");
}

void RasterScoreboard::explain(Mismatch& mismatch) const {
  StreamScoreboard::explain(mismatch);
  Place& place = mismatch.place;
  place.frame = frame_;
  if (format_.width == 0 || !place.item.starts_with("item")) return;
  const bool mono = format_.sampling == model::Sampling::mono;
  const auto index = static_cast<int>(position());
  const int pixel = mono ? index : index / 2;
  place.component = mono || index % 2 == 0 ? 0 : 1 + pixel % 2;
  place.x = pixel % format_.width;
  place.y = pixel / format_.width;
  if (place.component != 0) place.x -= place.x % 2;
  place.item = std::string(component_names[place.component]) + " sample";
}

}  // namespace pixlock::check
