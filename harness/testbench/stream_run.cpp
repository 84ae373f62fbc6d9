// The run of a stream design: its files, its digest and its remarks.
#include <fmt/format.h>

#include "harness/base/digest.hpp"
#include "harness/base/files.hpp"
#include "harness/report/histogram.hpp"
#include "harness/run/output_folder.hpp"
#include "harness/testbench/stream_design.hpp"

namespace pixlock {
namespace {

// The frames that come out.
class FrameLog {
 public:
  FrameLog(const Stage& stage, const RunContext& context) : stage_(stage), context_(context) {}

  // The RTL's items equal the model's, but for how bytes are split and the data of filler blocks.
  void add(const StreamFrame& frame, const Words& received) {
    const Words out = stage_.gives_bytes() ? words_of_bytes(bytes_of_words(received)) : frame.out;
    for (const std::uint64_t item : out) {
      for (int bit = 0; bit < 64; bit += 8) digest.add(std::array{item >> bit});
    }
    if (context_.folder == nullptr) return;
    const auto file =
        context_.folder->stage(numbered_file(stage_.stem, frame.number, stage_.extension));
    if (stage_.file) return write_file(file, stage_.file(frame, out, *context_.report));
    write_file(file, hex_lines(out, (item_bits(stage_.ports) + 3) / 4));
  }

  void add_failing(int number, const model::Bytes& file) const {
    if (context_.folder == nullptr || number < 0 || file.empty()) return;
    write_file(context_.folder->stage(numbered_file(stage_.stem, number, stage_.extension)), file);
  }

  void time(const StreamFrame& frame, check::Cycle began, check::Cycle ended) {
    const double pixels = double(frame.format.width) * frame.format.height;
    if (first_end_ == 0) {
      first_rate_ = double(ended - began + 1) / pixels;
      first_end_ = ended;
    } else {
      later_pixels_ += pixels;
    }
    last_end_ = ended;
  }

  std::string throughput() const {
    const std::string later =
        later_pixels_ == 0
            ? ""
            : fmt::format(", then {:.3f}", double(last_end_ - first_end_) / later_pixels_);
    return fmt::format(
        "cycles per pixel: {:.3f} from the first input to the last output of the first frame{}",
        first_rate_, later);
  }

  Digest digest;

 private:
  const Stage& stage_;
  const RunContext& context_;
  double first_rate_ = 0;
  double later_pixels_ = 0;
  check::Cycle first_end_ = 0;
  check::Cycle last_end_ = 0;
};

}  // namespace

Findings StreamScenario::run(Source source, const RunContext& context) const {
  const bool has_pictures = source.next != nullptr;
  const FrameSource next = frames(std::move(source), context.model == nullptr);
  FrameLog log(stage(), context);
  Findings found;
  if (context.model == nullptr) {
    while (const std::shared_ptr<const StreamFrame> frame = next()) {
      if (!frame->gives_output || frame->reset_after) continue;
      log.add(*frame, frame->out);
      context.progress(++found.frames, 0);
    }
    return found;
  }

  StreamTestbench testbench(stage(), rules, {context.model, seed, context.trace});
  testbench.progress = context.progress;
  testbench.on_frame = [&](const StreamFrame& frame, const Words& out, check::Cycle began) {
    log.add(frame, out);
    log.time(frame, began, testbench.cycle());
  };
  found = testbench.run(next);
  if (found.mismatch)
    log.add_failing(found.mismatch->place.frame, testbench.checker().failing_file());
  found.digest = log.digest.text();
  const bool failed_at_once = found.mismatch && found.stages.back().compared < 64;
  if (!testbench.errors.empty() && !failed_at_once)
    found.remarks += error_histogram(testbench.errors);
  if (has_pictures && !found.mismatch) {
    found.remarks += log.throughput();
    found.remarks += rules.gaps == 0 && rules.stalls == 0 ? "\n" : ", with gaps or backpressure\n";
  }
  return found;
}

}  // namespace pixlock
