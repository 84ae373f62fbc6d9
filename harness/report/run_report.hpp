// result.json, junit.xml, frames.csv and report.html of one run.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>

#include "cmodel/picture.hpp"
#include "harness/media/quality.hpp"
#include "harness/report/results.hpp"

namespace pixlock {

// However long the video, it keeps a few frames to show and a chart of bounded length.
class RunReport {
 public:
  // The folder exists. Nothing in it is replaced before write().
  explicit RunReport(const std::filesystem::path& folder);
  ~RunReport();

  // Each stored frame in turn. `input` is what entered the encoder, after crop and scaler, and
  // `output` what a host rebuilds. If their formats differ, the frame has no PSNR. `number` is that
  // of its file, if the files skip some.
  void add_frame(const model::Picture& input, const model::Picture& output, std::uint64_t bytes,
                 bool difference, std::optional<std::uint64_t> number = {});
  // After a mismatch, the picture in which its Place lies, to be shown with the block marked.
  void set_failing_picture(const model::Picture& picture);
  // Of the cycles, if it is not the chip's.
  void set_clock_hz(int hz);
  // A design's own part of the page, as markup.
  void add_section(const std::string& html);

  std::uint64_t frames() const;
  std::uint64_t bytes() const;
  const Distortion& total_distortion() const;

  // Once, at the end.
  void write(const RunResult& result);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace pixlock
