#include "harness/compare/files/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <climits>
#include <set>
#include <utility>

#include "harness/base/error.hpp"
#include "harness/compare/comparer.hpp"
#include "harness/compare/files/encoder_output.hpp"
#include "harness/compare/files/sources.hpp"
#include "harness/diagnosis/screen.hpp"
#include "harness/media/fitter.hpp"
#include "harness/report/page.hpp"

namespace pixlock {
namespace {

// Refuses now what would stop the comparison later, or be lost to its reports.
void check_paths(const CompareOptions& options) {
  std::vector<std::string> paths;
  if (options.pictures.empty()) paths.push_back(options.source);
  for (const CompareOptions::File& file : options.files) {
    std::error_code unknown;
    if (file.bytes) continue;
    paths.push_back(file.name);
    if (file.name != "-" && !std::filesystem::is_other(file.name, unknown))
      ByteSource(file.name).peek(1);
  }
  if (std::ranges::count(paths, "-") > 1)
    throw InputError("the standard input, \"-\", can be read only once");
  if (options.out) check_report_folder(*options.out, paths);
}

// Green is near enough to luma.
model::Picture backdrop_of(const SourcePicture& source) {
  const auto [width, height] = source.size();
  const model::Plane& plane = source.planes[source.colours == SourcePicture::Colours::rgb];
  return fit_picture({{width, height, model::Sampling::mono}, {plane}},
                     {.step = {1, 1}, .sampling = model::Sampling::mono});
}

std::string count_of_frames(std::uint64_t count) {
  return fmt::format("{} frame{}", with_commas(count), count == 1 ? "" : "s");
}

class FileComparison {
 public:
  explicit FileComparison(const CompareOptions& options)
      : options_(options), comparer_(options.tolerance, true) {}

  Comparison run() && {
    const int limit = options_.input.frames.value_or(INT_MAX);
    std::optional<EncoderOutput::Frame> frame;
    // A fault in a later frame matters more than rounding in this one.
    for (; !stopped_ && frames_ < limit && (frame = next_frame()); ++frames_) {
      options_.before_frame();
      if (frames_ == 0) sources_ = open_sources(options_, frame->bytes);
      if (!next_source()) {
        miscounted(
            check::Fault::unexpected, "no more frames", "another frame",
            fmt::format("The source has {}, and the files have more.", count_of_frames(frames_)));
        break;
      }
      compare(*frame);
    }
    if (!stopped_ && frames_ < limit &&
        (options_.input.frames ? next_source() : !sources_.endless && sources_.next())) {
      miscounted(
          check::Fault::missing, "another frame", "the end of the files",
          fmt::format("The files have {}, and more are due. --frames {} compares only those.",
                      count_of_frames(frames_), frames_));
    }
    return finish();
  }

 private:
  std::optional<EncoderOutput::Frame> next_frame() {
    if (const auto frame = output_ ? output_->next() : std::nullopt) return frame;
    if (opened_ == options_.files.size()) return {};
    const auto& [name, bytes] = options_.files[opened_++];
    // Files of one kind would all get the same note.
    output_.emplace(bytes ? ByteSource::holding(*bytes, name) : ByteSource(name),
                    [this](const std::string& line) {
                      if (noted_.insert(line.substr(line.rfind(": "))).second)
                        options_.input.note(line);
                    });
    frames_before_file_ = frames_;
    return output_->next();
  }

  // A source of one picture stands for every frame.
  bool next_source() {
    std::optional<SourcePicture> next = sources_.next();
    if (!next) return source_frames_ == 1;
    source_ = std::move(*next);
    ++source_frames_;
    return true;
  }

  void compare(const EncoderOutput::Frame& frame) {
    const std::string& name = output_->name();
    std::optional<Difference> found = comparer_.compare(frames_, source_, frame.bytes);
    result_.bytes += file_end(frame.bytes).value_or(frame.bytes.size());
    if (!result_.run.failure || (found && !found->only_rounding)) keep_if_worst(found.has_value());
    if (!found) return;
    check::Mismatch& mismatch = found->mismatch;
    if (found->unsupported && frames_ == frames_before_file_) {
      throw InputError(
          fmt::format("{}: {}. Only {} can be compared", name, mismatch.actual, mismatch.expected));
    }
    if (frame.unknown_follows && found->byte == frame.bytes.size()) {
      mismatch.fault = check::Fault::wrong;
      mismatch.actual = "x or z";
      mismatch.diagnosis =
          "The dump has unknown bits here, as from a register with no reset or a word that was "
          "never written.";
    }
    stopped_ = !found->only_rounding;
    if (result_.run.failure && !stopped_) return;
    mismatch.inputs.insert(
        mismatch.inputs.begin(),
        frame.offset == 0 ? fmt::format("The file is {}.", name)
                          : fmt::format("The file begins at byte {} of {}.", frame.offset, name));
    fail(std::move(mismatch));
  }

  // The page shows the frame that failed, or else the one with the most blocks that are not exact.
  void keep_if_worst(bool failed) {
    std::int64_t inexact = 0;
    for (const ErrorPlane& plane : comparer_.last_map())
      inexact += std::ranges::count_if(plane.errors, [](int error) { return error != 0; });
    if (!failed && inexact <= most_inexact_) return;
    most_inexact_ = inexact;
    result_.map = comparer_.last_map();
    result_.map_frame = frames_;
    if (options_.out) result_.backdrop = backdrop_of(source_);
  }

  void miscounted(check::Fault fault, const char* expected, const char* actual,
                  std::string diagnosis) {
    stopped_ = true;
    fail({.stage = "encoder",
          .fault = fault,
          .place = {frames_},
          .expected = expected,
          .actual = actual,
          .cause = "frame_count",
          .diagnosis = std::move(diagnosis)});
  }

  void fail(check::Mismatch mismatch) {
    mismatch.clocked = false;
    result_.run.failure = Failure{std::move(mismatch)};
  }

  Comparison finish() {
    RunResult& run = result_.run;
    const std::size_t others = options_.files.size() - 1;
    run.name = fmt::format("{} against {}{}", options_.source, options_.files[0].name,
                           others == 0 ? "" : fmt::format(" and {} more", others));
    run.simulated = false;
    run.seed = options_.input.seed;
    run.frames = frames_;
    run.stages = {{"encoder", comparer_.compared()}};
    if (const FileHeader& header = comparer_.last_header(); !header.components.empty()) {
      run.settings = {{"size", to_string(header.size)},
                      {"sampling", header.sampling()},
                      {"restart interval", std::to_string(header.restart_interval)}};
    }
    result_.tolerance = options_.tolerance;
    result_.conversion = comparer_.conversion();
    result_.errors = comparer_.errors();
    result_.remarks = comparer_.remarks();
    return std::move(result_);
  }

  const CompareOptions& options_;
  Comparer comparer_;
  Comparison result_;
  Sources sources_;
  SourcePicture source_;
  std::optional<EncoderOutput> output_;
  std::set<std::string> noted_;
  std::size_t opened_ = 0;  // files
  int frames_ = 0;
  int frames_before_file_ = 0;
  int source_frames_ = 0;
  std::int64_t most_inexact_ = -1;
  bool stopped_ = false;
};

}  // namespace

Comparison compare_files(CompareOptions options) {
  const auto started = std::chrono::steady_clock::now();
  check_paths(options);
  std::vector<std::string> notes;
  options.input.note = [&notes, tell = options.input.note](const std::string& line) {
    notes.push_back(line);
    if (tell) tell(line);
  };
  Comparison result = FileComparison(options).run();
  result.run.notes = notes;
  result.run.seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
  if (options.out) write_comparison(*options.out, result);
  return result;
}

std::string comparison_screen(const Comparison& comparison, bool colour) {
  const std::string& remarks = comparison.remarks;
  if (const auto& failure = comparison.run.failure)
    return mismatch_screen(failure->mismatch, colour) + (remarks.empty() ? "" : "\n" + remarks);
  std::string text;
  for (const auto& [name, value] : comparison_figures(comparison))
    text += fmt::format("  {:<18}{:>12}\n", name, value);
  return fmt::format("{}\n{}MATCH: {}.\n", text, remarks, match_phrase(comparison));
}

}  // namespace pixlock
