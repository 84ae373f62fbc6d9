#include "harness/media/bayer/isp_input.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <limits>
#include <utility>

#include "harness/base/error.hpp"
#include "harness/base/text.hpp"
#include "harness/media/bayer/frame_fitter.hpp"
#include "harness/media/reader.hpp"

namespace pixlock {
namespace {

void check_isp_options(const std::string& input, const IspInputOptions& options) {
  constexpr std::array<std::string_view, 4> packings{"auto", "plain", "big-endian", "mipi"};
  if (std::ranges::count(packings, options.packing) == 0)
    throw InputError(fmt::format("there is no packing {}; choose from {}", excerpt(options.packing),
                                 fmt::join(packings, ", ")));
  if (options.frames.value_or(1) < 1) throw InputError("the number of frames must be at least 1");
  require_between("--bits", options.bits.value_or(8), 8, 16);
  require_between("the Bayer order", options.bayer.value_or(0), 0, 3);
  check_isp_sides(input, options.largest);
  if (options.size) check_isp_sides(input, *options.size);
}

// What all frames must have in common.
std::string describe_shape(const IspFrame& frame) {
  std::string shape = to_string(frame.size);
  if (!frame.raw) return shape;
  const RawInfo& raw = *frame.raw;
  shape += fmt::format(" {}", bayer_names[raw.order]);
  if (raw.bin > 1) shape += fmt::format(" binned by {}", raw.bin);
  if (raw.left + raw.top > 0) shape += fmt::format(" cropped at {},{}", raw.left, raw.top);
  return shape;
}

}  // namespace

struct IspInput::State {
  std::vector<std::string> inputs;
  IspInputOptions options;
  std::optional<int> length;
  Size size;
  std::optional<RawInfo> raw;
  VideoInfo info;
  std::string shape;

  std::size_t current = 0;  // the input that `reader` is on
  std::unique_ptr<FrameReader> reader;
  bool noted = false;
  int frames_read = 0;
  std::deque<IspFrame> ahead;

  int limit() const { return options.frames.value_or(std::numeric_limits<int>::max()); }

  std::unique_ptr<FrameReader> open(const std::string& input) const {
    if (input.starts_with(pattern_prefix)) return open_pattern_scenes(input, options);
    if (is_pipe_input(input))
      throw InputError(input +
                       ": the ISP takes no pipe or device, since a replay reads its input again; "
                       "save it as a file");
    return open_frames(ByteSource(input), options);
  }

  // Refuses now what would stop the run later, finds the length, and leaves the first input open.
  void survey() {
    int total = 0;
    bool known = true;
    for (const std::string& input : inputs) {
      std::unique_ptr<FrameReader> surveyed = open(input);
      const std::optional<int> count = surveyed->count(limit() - total);
      known = known && count;
      total += std::min(count.value_or(1), limit() - total);
      if (!reader) {
        reader = std::move(surveyed);
      } else if (surveyed->is_raw() != reader->is_raw()) {
        throw InputError(
            fmt::format("{}: it is a {}, but {} is not; raws and scenes cannot be mixed", input,
                        surveyed->is_raw() ? "Bayer raw" : "scene", inputs[0]));
      }
    }
    if (known) length = total;
  }

  // False at the end.
  bool read_ahead() {
    if (frames_read == limit()) return false;
    std::optional<IspFrame> frame;
    while (!(frame = reader->next())) {
      if (current + 1 == inputs.size()) return false;
      reader = open(inputs[++current]);
      noted = false;
    }
    if (frames_read++ == 0) shape = describe_shape(*frame);
    if (describe_shape(*frame) != shape)
      throw InputError(fmt::format("{}: a frame is {}, but the first was {}; all must be alike",
                                   inputs[current], describe_shape(*frame), shape));
    if (!frame->remarks.empty() && options.note && !std::exchange(noted, true))
      options.note(fmt::format("{}: {}", inputs[current], fmt::join(frame->remarks, "; ")));
    ahead.push_back(std::move(*frame));
    return true;
  }

  // Empty at the end.
  std::vector<float> next_samples() {
    if (ahead.empty() && !read_ahead()) return {};
    std::vector<float> samples = std::move(ahead.front().samples);
    ahead.pop_front();
    return samples;
  }
};

IspInput::IspInput(std::vector<std::string> inputs, IspInputOptions options)
    : state_(new State{std::move(inputs), std::move(options)}) {
  State& state = *state_;
  if (state.inputs.empty()) state.inputs.emplace_back("pattern:scene");
  check_isp_options(state.inputs[0], state.options);
  state.survey();
  if (!state.read_ahead()) throw InputError(state.inputs[0] + ": it holds no picture");
  state.size = state.ahead.front().size;
  state.raw = state.ahead.front().raw;
  state.info = state.reader->info();
  if (!state.read_ahead()) state.length = 1;
}

IspInput::IspInput(IspInput&&) noexcept = default;
IspInput& IspInput::operator=(IspInput&&) noexcept = default;
IspInput::~IspInput() = default;

Size IspInput::size() const { return state_->size; }
const std::optional<RawInfo>& IspInput::raw() const { return state_->raw; }
bool IspInput::is_still() const { return state_->length == 1; }
std::optional<int> IspInput::length() const { return state_->length; }
const VideoInfo& IspInput::info() const { return state_->info; }

std::optional<model::Image> IspInput::next_raw() {
  if (!raw()) return {};
  const std::vector<float> samples = state_->next_samples();
  if (samples.empty()) return {};
  model::Image mosaic{size().width, size().height, 1, 16};
  std::ranges::transform(samples, mosaic.samples.begin(),
                         [](float mean) { return std::lround(mean); });
  return mosaic;
}

std::optional<Scene> IspInput::next_scene() {
  if (raw()) return {};
  Scene scene{size().width, size().height, state_->next_samples()};
  if (scene.rgb.empty()) return {};
  return scene;
}

}  // namespace pixlock
