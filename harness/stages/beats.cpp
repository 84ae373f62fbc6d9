#include "harness/stages/beats.hpp"

namespace pixlock {
namespace {

void spoil_settings(model::Format& format, Random& random) {
  const int fault = random.between(0, 4);
  if (fault == 0) format.width = 0;
  if (fault == 1) format.width = 65'534;
  if (fault == 2) format.height = 0;
  if (fault == 3) format = {format.width | 1, format.height, model::Sampling::yuv422};
  if (fault == 4) format.sampling = static_cast<model::Sampling>(3);
}

void damage(model::Format& format, std::vector<model::Beat>& beats, int error, Random& random) {
  using namespace model::framing_error;
  const auto line_end = beats.begin() + format.width * random.between(1, format.height);
  const model::Beat extra{random.byte(), random.byte()};
  if (error == short_line) {
    const auto cut = line_end - random.between(0, format.width - 1);
    (cut - 1)->last = true;
    beats.erase(cut, line_end);
  } else if (error == long_line) {
    (line_end - 1)->last = false;
    const int count = random.between(1, 20);
    (beats.insert(line_end, count, extra) + count - 1)->last = true;
  } else if (error == short_frame) {
    beats.resize(random.between(1, static_cast<int>(beats.size())));
  } else if (error == stray_pixel) {
    beats.insert(beats.end(), random.between(1, 20), extra);
  } else {
    spoil_settings(format, random);
  }
}

}  // namespace

void fill_beats(StreamFrame& frame, int error, Random* random) {
  using namespace model::framing_error;
  std::vector<model::Beat> beats = model::beats_of(frame.picture);
  if (error != 0) damage(frame.format, beats, error, *random);
  frame.in.resize(beats.size());
  std::ranges::transform(beats, frame.in.begin(), [](const model::Beat& beat) {
    return beat.chroma << 8 | beat.luma | beat.first * check::first_flag |
           beat.last * check::last_flag;
  });
  frame.gives_output = error != bad_settings;
  frame.detail = frame.gives_output
                     ? model::frame_beats(frame.format, beats)
                     : model::FramedSamples{{}, error | (beats.size() > 1 ? stray_pixel : 0)};
}

}  // namespace pixlock
