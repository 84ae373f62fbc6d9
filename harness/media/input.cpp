#include "harness/media/input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <limits>
#include <utility>

#include "harness/base/error.hpp"
#include "harness/base/text.hpp"
#include "harness/media/reader.hpp"

namespace pixlock {
namespace {

class PatternReader : public PictureReader {
 public:
  PatternReader(Pattern pattern, const InputOptions& options, std::optional<int> frames)
      : pattern_(pattern),
        options_(options),
        frames_(frames.value_or(pattern == Pattern::scene ? default_scene_frames : 1)) {}

  std::optional<Fitted> next(const FitLimits& limits) override {
    if (frame_ == frames_) return {};
    const Size asked = options_.size.value_or(limits.largest);
    const model::Format format = plan_fit(asked, limits).format;
    Fitted fitted{make_pattern(pattern_, format, options_.seed, frame_++, options_.aim)};
    if (const Size made{format.width, format.height}; options_.size && made != asked) {
      fitted.how = "made at " + to_string(made) + ", as " + to_string(asked) + " does not fit";
    }
    return fitted;
  }

  std::optional<int> count(int at_most) override { return std::min(frames_, at_most); }
  std::optional<VideoInfo> video() const override { return VideoInfo{}; }

 private:
  Pattern pattern_;
  const InputOptions& options_;
  int frames_;
  int frame_ = 0;
};

}  // namespace

bool is_pipe_input(const std::string& input) {
  std::error_code unknown;
  return input == "-" || input == "/dev/stdin" || std::filesystem::is_other(input, unknown);
}

std::unique_ptr<PictureReader> open_pattern(std::string_view input, const InputOptions& options,
                                            std::optional<int> frames) {
  const Pattern pattern = parse_pattern(std::string(input.substr(pattern_prefix.size())));
  return std::make_unique<PatternReader>(pattern, options, frames);
}

struct VideoInput::State {
  std::vector<std::string> inputs;
  InputOptions options;
  std::optional<int> length;
  model::Format format;
  VideoInfo info;

  std::size_t opened = 0;  // inputs; `reader` is on the last of them
  std::unique_ptr<PictureReader> reader;
  bool noted = false;
  int given = 0;
  std::optional<Fitted> first;  // read early, for its format
  std::optional<Fitted> still;  // the last input, to be held

  int limit() const { return options.frames.value_or(std::numeric_limits<int>::max()); }

  std::unique_ptr<PictureReader> open(std::size_t index) const {
    const std::string& input = inputs[index];
    if (!input.starts_with(pattern_prefix)) return open_reader(ByteSource(input), options);
    return open_pattern(input, options, index + 1 == inputs.size() ? options.frames : std::nullopt);
  }

  // Refuses now what would stop the run later, and finds the length.
  void survey() {
    int total = 0;
    bool known = true;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      if (is_pipe_input(inputs[i])) {
        known = false;
        continue;
      }
      const std::unique_ptr<PictureReader> surveyed = open(i);
      const std::optional<int> count = surveyed->count(limit() - total);
      known = known && count;
      total += std::min(count.value_or(1), limit() - total);
      if (i + 1 == inputs.size() && options.frames && !surveyed->video()) total = limit();
    }
    if (known) length = total;
  }

  std::optional<Fitted> read(const FitLimits& limits) {
    std::optional<Fitted> fitted;
    while (!reader || !(fitted = reader->next(limits))) {
      if (opened == inputs.size()) return still;
      reader = open(opened++);
      noted = false;
    }
    if (!fitted->how.empty() && options.note && !std::exchange(noted, true)) {
      const std::string& input = inputs[opened - 1];
      options.note((input == "-" ? "standard input" : input) + ": " + fitted->how);
    }
    const bool hold = opened == inputs.size() && options.frames && !reader->video();
    still = hold ? fitted : std::nullopt;
    return fitted;
  }

  std::optional<Fitted> next() {
    if (given == limit()) return {};
    ++given;
    return first ? std::exchange(first, std::nullopt) : read(options.limits);
  }
};

VideoInput::VideoInput(std::vector<std::string> inputs, InputOptions options)
    : state_(new State{std::move(inputs), std::move(options)}) {
  State& state = *state_;
  if (state.limit() < 1) throw InputError("the number of frames must be at least 1");
  if (!state.options.raw.empty()) check_raw_name(state.options.raw);
  if (state.inputs.empty()) state.inputs.emplace_back("pattern:scene");
  if (std::ranges::count(state.inputs, "-") > 1)
    throw InputError("the standard input, \"-\", can be read only once");
  state.survey();
  state.first = state.read(state.options.limits);
  if (!state.first) throw InputError(state.inputs[0] + ": it holds no picture");
  state.format = state.first->picture.format;
  state.options.limits.required = Size{state.format.width, state.format.height};
  state.info = state.reader->video().value_or(VideoInfo{});
}

VideoInput::VideoInput(VideoInput&&) noexcept = default;
VideoInput& VideoInput::operator=(VideoInput&&) noexcept = default;
VideoInput::~VideoInput() = default;

const model::Format& VideoInput::format() const { return state_->format; }
const VideoInfo& VideoInput::info() const { return state_->info; }
std::optional<int> VideoInput::length() const { return state_->length; }
bool VideoInput::repeatable() const { return std::ranges::none_of(state_->inputs, is_pipe_input); }

std::optional<model::Picture> VideoInput::next() {
  std::optional<Fitted> fitted = state_->next();
  if (!fitted) return {};
  return std::move(fitted->picture);
}

std::optional<SourcePicture> VideoInput::next_source() {
  std::optional<Fitted> fitted = state_->next();
  if (!fitted) return {};
  return SourcePicture{std::move(fitted->picture.planes), fitted->colours, fitted->chroma_step};
}

void check_raw_name(std::string_view name) {
  if (name == mjpeg_name || find_raw_layout(name) != nullptr) return;
  throw InputError(fmt::format("there is no raw layout {}; choose from {} and {}", excerpt(name),
                               raw_layout_names(), mjpeg_name));
}

model::Picture read_picture(const std::string& input, const FitLimits& limits) {
  return VideoInput({input}, {.limits = limits, .frames = 1}).next().value_or(model::Picture{});
}

}  // namespace pixlock
