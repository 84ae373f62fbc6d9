#include "harness/designs/isp/log.hpp"

#include <fmt/format.h>

#include "harness/designs/isp/pictures.hpp"
#include "harness/designs/isp/shoot.hpp"
#include "harness/report/run_report.hpp"
#include "harness/run/output_folder.hpp"

namespace pixlock {
namespace {

constexpr std::size_t rows_kept = 120;

LoopRow loop_row(int number, const isp::Trace& trace, const model::Picture& picture) {
  const isp::Settings& used = trace.used;
  std::uint64_t sum = 0;
  for (const std::uint8_t luma : picture.planes[0].samples) sum += luma;
  return {number,
          used.exposure_now.sensor_time,
          used.exposure_now.sensor_gain,
          trace.after.exposure_now.luma / 256.0,
          used.balance_now.red_ratio / 1024.0,
          used.balance_now.blue_ratio / 1024.0,
          used.balance_now.kelvin,
          double(sum) / double(picture.planes[0].samples.size())};
}

}  // namespace

IspLog::IspLog(const IspScenario& scenario, const VideoInfo& info, const RunContext& context)
    : scenario_(scenario), info_(info), context_(context) {}

void IspLog::add(int number, const std::shared_ptr<const isp::Trace>& trace) {
  const std::vector<std::uint32_t>& output = (*trace)["output"].samples;
  digest_.add(model::Bytes(output.begin(), output.end()));
  if (context_.folder == nullptr) return;
  const OutputFolder& folder = *context_.folder;
  if (!video_ || !table_) {
    video_.emplace(folder.stage("video.y4m"), info_);
    table_.emplace(folder.stage("loops.csv"))
        .write("frame,time,gain,level,red,blue,kelvin,output\n");
  }
  write_file(folder.stage(numbered_file("frame", number, ".png")), encode_png(output_rgb(*trace)));
  const model::Picture picture = output_picture(*trace);
  if (video_) video_->write(picture);
  if (scenario_.dump) dump(number, *trace);
  const LoopRow& row = rows_.emplace_back(loop_row(number, *trace, picture));
  if (table_) {
    table_->write(fmt::format("{},{},{},{:.3f},{:.3f},{:.3f},{},{:.2f}\n", row.frame, row.time,
                              row.gain, row.level, row.red, row.blue, row.kelvin, row.output));
  }
  if (rows_.size() > rows_kept) rows_.pop_front();
  last_ = trace;
}

void IspLog::dump(int number, const isp::Trace& trace) const {
  for (const std::string& stage : scenario_.design->stages) {
    if (!trace.outputs.contains(stage)) continue;
    const model::Image& image = trace[stage];
    const bool is_picture =
        image.width >= trace.used.crop.width && image.height >= trace.used.crop.height;
    if (is_picture)
      write_file(context_.folder->stage(numbered_file(stage, number, ".pnm")), encode_pnm(image));
    if (is_picture && image.bits <= 16) continue;
    write_file(context_.folder->stage(numbered_file(stage, number, ".npy")), encode_npy(image));
  }
}

void IspLog::commit(Findings& found) {
  found.digest = digest_.text();
  if (!last_ || !video_ || !table_) return;
  video_->commit();
  table_->commit();
  write_file(context_.folder->stage("picture.png"), encode_png(output_rgb(*last_)));
  context_.report->add_section(isp_report_html(*last_, rows_));
  if (found.mismatch) return;
  found.remarks +=
      fmt::format("The last frame is in {}\n", (context_.folder->path() / "picture.png").string());
}

Source IspScenario::open(const Note& note) const {
  const auto shoot = std::make_shared<Shoot>(*this, note);
  const IspInput& input = shoot->input();
  Source source{.format = {input.size().width, input.size().height},
                .info = input.info(),
                .repeatable = true,
                .own = shoot};
  source.length = !input.is_still()   ? input.length()
                  : video.frames != 0 ? std::optional(video.frames)
                                      : std::nullopt;
  return source;
}

Findings IspScenario::run(Source source, const RunContext& context) const {
  Shoot& shoot = *std::any_cast<std::shared_ptr<Shoot>>(source.own);
  IspLog log(*this, source.info, context);
  Findings found;
  if (context.model != nullptr) {
    found = isp_design().simulate(*this, shoot, log, context);
  } else {
    model_frames(shoot, [&](int number, const auto& trace) {
      log.add(number, trace);
      context.progress(++found.frames, 0);
    });
  }
  if (!found.mismatch && shoot.input().is_still() && video.frames == 0 && !shoot.settled()) {
    context.note(fmt::format("the loops had not settled after {} frames", shoot.number()));
  }
  log.commit(found);
  return found;
}

}  // namespace pixlock
