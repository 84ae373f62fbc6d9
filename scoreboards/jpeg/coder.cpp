#include "scoreboards/jpeg/coder.hpp"

#include <memory>

namespace pixlock::check {

void CoderChecks::start(int frame, const model::Format& format, const model::QuantTable& luma,
                        const model::QuantTable& chroma, int restart_interval) {
  const auto shared =
      std::make_shared<const Frame>(Frame{frame, format, {luma, chroma, restart_interval}});
  dct_.start(shared);
  quant_.start(shared);
  huffman_.start(shared);
  packer_.start(frame);
}

}  // namespace pixlock::check
