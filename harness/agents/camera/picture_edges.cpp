#include "harness/agents/camera/picture_edges.hpp"

#include <algorithm>
#include <utility>

#include "cmodel/sensor/window.hpp"
#include "harness/base/error.hpp"

namespace pixlock {

std::uint8_t sent_sample(const CameraSettings& camera, int component, std::uint8_t sample) {
  if (camera.limited_range) return 16 + (sample * (component == 0 ? 219 : 224) + 127) / 255;
  return camera.embedded && !(camera.sends_zeros && sample == 0) ? model::clip_656(sample) : sample;
}

PictureEdges::PictureEdges(const CameraSettings& settings, Camera::NextPicture next_picture,
                           std::uint64_t seed)
    : settings_(settings), next_picture_(std::move(next_picture)), random_(seed, 0x656) {
  for (int sample = 0; sample < 256; ++sample) {
    for (const int chroma : {0, 1}) sent_[chroma][sample] = sent_sample(settings, chroma, sample);
  }
}

bool PictureEdges::start_frame(bool from_rest) {
  std::optional<model::Picture> picture = next_picture_();
  if (!picture) return false;
  if (picture->format.sampling == model::Sampling::yuv420 || picture->format.width % 2 != 0) {
    throw InputError("a camera sends mono or 4:2:2 pictures of even width");
  }
  picture_ = std::move(*picture);
  ++frame_;
  waking_ = from_rest;
  after_short_line_ = false;

  const Fields fields = settings_.embedded ? settings_.fields : Fields::progressive;
  const bool second_field = frame_ % 2 == 1;
  line_ = first_line_ = -settings_.v_blank - (fields == Fields::lines625 && second_field);
  end_line_ = settings_.margin_top + picture_.format.height + settings_.margin_bottom +
              (fields == Fields::lines525 && !second_field);
  return true;
}

bool PictureEdges::more(std::vector<CameraEdge>& edges) {
  if (line_ == end_line_) return false;
  edges_ = &edges;
  if (std::exchange(waking_, false)) {
    for (int i = 0; i < waking_edges; ++i) emit(model::blanking_byte(i), false, false);
  }
  line();
  // Counted lines cannot be short, so there the whole frame ends.
  const bool short_line_ends_frame =
      after_short_line_ && (counts_clocks() || line_ + 1 == end_line_);
  const bool short_frame = settings_.upset == Upset::short_frame &&
                           frame_ == settings_.upset_frame &&
                           line_ + 1 == std::max(settings_.margin_top + settings_.upset_y, 1);
  ++line_;
  if (short_line_ends_frame || short_frame) break_off();
  if (settings_.pause_percent > 0) {
    for (CameraEdge& edge : edges) {
      if (random_.percent(settings_.pause_percent))
        edge.periods += random_.between(1, longest_pause);
    }
  }
  return true;
}

void PictureEdges::line() {
  // With discrete sync, blanking after a short line could pass for the rest of it.
  const int least_blank = settings_.line_signal == LineSignal::valid ? 1 : 0;
  const int blank = std::exchange(after_short_line_, false) ? least_blank : settings_.h_blank;
  if (settings_.embedded) {
    embedded_lead(blank);
  } else {
    discrete_lead(blank);
  }
  if (line_ >= 0) {
    line_bytes();
  } else {
    blanking(bytes_per_line(), vref_in_line());
  }
}

void PictureEdges::embedded_lead(int blank) {
  // F changes two or three lines into vertical blanking (BT.656 table 1).
  const bool second_field = frame_ % 2 == 1;
  const int old_lines = settings_.fields == Fields::lines525 && !second_field ? 3 : 2;
  const bool old_field = line_ < std::min(first_line_ + old_lines, 0);
  const bool f = settings_.fields != Fields::progressive && second_field != old_field;
  code({f, line_ < 0, true});
  blanking(blank, false);
  code({f, line_ < 0, false});
  for (int i = 0; i < settings_.h_offset; ++i) emit(noise(), false, false);
}

void PictureEdges::discrete_lead(int blank) {
  const bool vref = vref_in_line();
  const bool rises = line_ == 0 && settings_.frame_signal == FrameSignal::valid;
  const int lead = rises ? std::min(settings_.frame_lead, blank) : blank;
  blanking(blank - lead, false);
  blanking(lead, vref);

  if (settings_.line_signal == LineSignal::pulse) {
    const int clocks = std::max(settings_.h_offset, 1);
    for (int i = 0; i < clocks; ++i) emit(noise(), 2 * i < clocks, vref);
  } else if (line_ < 0) {
    blanking(settings_.h_offset, vref);
  } else {
    for (int i = 0; i < settings_.h_offset; ++i) emit(noise(), !counts_clocks(), vref);
  }
}

void PictureEdges::line_bytes() {
  fill_row();
  const auto upset_byte = std::clamp<std::size_t>(
      (settings_.margin_left + settings_.upset_x) * bytes_per_pixel(), 2, row_.size() - 1);
  after_short_line_ = upset_here(Upset::short_line);
  const std::size_t count = after_short_line_ ? upset_byte : row_.size();

  const bool href = !settings_.embedded && settings_.line_signal == LineSignal::valid;
  const std::size_t first = edges_->size();
  emit(row_[0], href, !settings_.embedded && vref_in_line());
  edges_->resize(first + count, {edges_->back().pins, 1});
  CameraEdge* const edges = edges_->data() + first;
  for (std::size_t i = 1; i < count; ++i) edges[i].pins.data = row_[i];

  if (upset_here(Upset::stopped_clock)) edges[upset_byte].periods += stopped_periods;
  if (counts_clocks() && line_ == 0) (edges - settings_.h_offset)->pins.vref = !settings_.vref_low;
}

void PictureEdges::fill_row() {
  const std::array<int, 4> at = model::byte_positions(settings_.order);
  row_.resize(bytes_per_line());
  const int y = line_ - settings_.margin_top;
  const bool in_picture = y >= 0 && y < picture_.format.height;
  if (!in_picture || settings_.margin_left + settings_.margin_right > 0) {
    for (int i = 0; i < std::ssize(row_); ++i) {
      const bool is_luma = settings_.luma_only || i % 2 == at[0];
      row_[i] = settings_.noisy ? noise() : is_luma ? 16 : 128;
    }
  }
  if (!in_picture) return;

  std::uint8_t* out = row_.data() + settings_.margin_left * bytes_per_pixel();
  const std::uint8_t* luma = &picture_.planes[0].at(0, y);
  const int width = picture_.format.width;
  if (settings_.luma_only) {
    for (int x = 0; x < width; ++x) out[x] = sent_[0][luma[x]];
    return;
  }
  const bool mono = picture_.format.sampling == model::Sampling::mono;
  const std::uint8_t* cb = mono ? nullptr : &picture_.planes[1].at(0, y);
  const std::uint8_t* cr = mono ? nullptr : &picture_.planes[2].at(0, y);
  for (int pair = 0; pair < width / 2; ++pair, out += 4) {
    out[at[0]] = sent_[0][luma[2 * pair]];
    out[at[1]] = mono ? 128 : sent_[1][cb[pair]];
    out[at[2]] = sent_[0][luma[2 * pair + 1]];
    out[at[3]] = mono ? 128 : sent_[1][cr[pair]];
  }
}

// Ends the frame with a vertical sync, so that the chip need not wait for the next frame's.
void PictureEdges::break_off() {
  line_ = end_line_;
  if (settings_.embedded) return code({false, true, true});
  // Line pulses go on in blanking. The one sent with the sync keeps them from passing for a frame.
  const bool pulses = settings_.line_signal == LineSignal::pulse;
  if (pulses) emit(noise(), true, false);
  if (!counts_clocks()) emit(noise(), false, false);
  emit(noise(), pulses, true);
  emit(noise(), false, false);
}

void PictureEdges::code(model::TimingCode timing) {
  std::array<std::uint8_t, 4> bytes = model::code_bytes(timing);
  if (random_.percent(settings_.code_error_percent)) bytes[3] ^= 1 << random_.between(0, 7);
  for (const std::uint8_t byte : bytes) emit(byte, false, false);
}

void PictureEdges::blanking(int clocks, bool vref) {
  if (settings_.gated || counts_clocks()) {
    // One edge shows the chip the levels of the sync pins, if it looks at them.
    const int edges = settings_.embedded || counts_clocks() ? 0 : std::min(clocks, 1);
    paused_ += clocks - edges;
    clocks = edges;
  }
  for (int i = 0; i < clocks; ++i) {
    emit(settings_.noisy ? noise() : model::blanking_byte(i), false, vref);
  }
}

void PictureEdges::emit(std::uint8_t data, bool href, bool vref) {
  const model::Pins pins = settings_.embedded ? model::Pins{data}
                                              : model::Pins{data, href != settings_.href_low,
                                                            vref != settings_.vref_low};
  edges_->push_back({pins, 1 + std::exchange(paused_, 0)});
}

std::uint8_t PictureEdges::noise() {
  if (!settings_.noisy) return 0x80;
  return settings_.embedded ? model::clip_656(random_.byte()) : random_.byte();
}

int PictureEdges::bytes_per_line() const {
  return (settings_.margin_left + picture_.format.width + settings_.margin_right) *
         bytes_per_pixel();
}

bool PictureEdges::vref_in_line() const {
  if (counts_clocks()) return false;
  return settings_.frame_signal == FrameSignal::valid ? line_ >= 0 : line_ == first_line_;
}

bool PictureEdges::counts_clocks() const {
  return !settings_.embedded && settings_.line_signal == LineSignal::none;
}

bool PictureEdges::upset_here(Upset upset) const {
  return settings_.upset == upset && frame_ == settings_.upset_frame &&
         line_ == settings_.margin_top + settings_.upset_y;
}

}  // namespace pixlock
