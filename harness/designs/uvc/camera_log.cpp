#include "harness/designs/uvc/camera_log.hpp"

#include <fmt/format.h>

#include <cmath>

#include "harness/oracle/oracle.hpp"
#include "harness/report/page.hpp"
#include "harness/report/run_report.hpp"
#include "harness/run/output_folder.hpp"

namespace pixlock {
namespace {

// What a program on the host would show.
model::Picture shown(const check::CodedFrame& frame) {
  if (!frame.yuy2) return oracle::decode_jfif(frame.bytes);
  model::Bytes samples = frame.bytes;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const int range = i % 2 == 0 ? 219 : 224;
    samples[i] = std::min(((samples[i] - 16) * 255 + range / 2) / range, 255);
  }
  return model::deinterleave(frame.picture.format, samples);
}

}  // namespace

CameraLog::CameraLog(const RunContext& context, const UsbPort* port, bool bulk)
    : context_(context), port_(port), bulk_(bulk) {
  assembler_.on_frame = [this](const model::Bytes& bytes) { receive(bytes); };
  if (context.folder != nullptr && port != nullptr)
    table_.emplace(context.folder->stage("usb.csv")).write("frame,quality,halvings,bytes,fate\n");
}

void CameraLog::coded(check::Cycle cycle, const check::CodedFrame& frame) {
  ++progress_;
  crossing_.push_back(frame);
  if (frame.quality == 0) return;
  const model::Bytes theirs =
      oracle::encode_jfif(uvc::with_contrast(frame.picture, frame.halvings),
                          {oracle::luma_table(frame.quality), oracle::chroma_table(frame.quality)});
  libjpeg_.compared_ += theirs.size();
  if (theirs != frame.bytes)
    libjpeg_.fail(check::Fault::wrong, cycle, fmt::format("the file of frame {}", frame.number),
                  "libjpeg-turbo's", "another");
}

void CameraLog::queued(Fate fate) {
  constexpr std::array fates{"",
                             "queued",
                             "not wanted",
                             "dropped: damaged or too small",
                             "dropped: no room",
                             "dropped: two waiting"};
  check::CodedFrame frame = std::move(crossing_.front());
  crossing_.pop_front();
  if (table_)
    table_->write(fmt::format(
        "{},{},{},{},{}\n", frame.number, frame.quality, frame.halvings, frame.bytes.size(),
        frame.shed && fate == Fate::bad ? "dropped: too large for the rate" : fates.at(int(fate))));
  dropped_ += int(fate != Fate::kept && fate != Fate::unwanted);
  if (fate == Fate::kept) waiting_.push_back(std::move(frame));
}

void CameraLog::save(const check::CodedFrame& frame) {
  ++received_;
  digest_.add(frame.bytes);
  if (frame.quality != 0)
    qualities_ = {std::min(qualities_.first, frame.quality),
                  std::max(qualities_.second, frame.quality)};
  if (context_.folder == nullptr) return;
  const bool is_picture = !frame.picture.planes.empty();
  write_file(context_.folder->stage(numbered_file("frame", frame.number,
                                                  !is_picture  ? ".bin"
                                                  : frame.yuy2 ? ".yuy2"
                                                               : ".jpg")),
             frame.bytes);
  if (is_picture)
    context_.report->add_frame(frame.picture, shown(frame), frame.bytes.size(), false,
                               frame.number);
}

void CameraLog::receive(const model::Bytes& bytes) {
  const auto found = std::ranges::find(waiting_, bytes, &check::CodedFrame::bytes);
  if (found == waiting_.end() || (found != waiting_.begin() && !lost_a_packet_)) {
    port_->fail("a frame that the host has put together",
                waiting_.empty() ? "none"
                                 : fmt::format("frame {}, of {} bytes", waiting_[0].number,
                                               waiting_[0].bytes.size()),
                fmt::format("another, of {} bytes", bytes.size()));
  }
  ++progress_;
  last_ = {port_->now(), now_.bytes, now_.room};
  if (received_ == 0) first_ = last_;
  save(*found);
  lost_ += found - waiting_.begin();
  waiting_.erase(waiting_.begin(), found + 1);
}

void CameraLog::video(const UsbHost::Result& result, int room) {
  now_.bytes += result.bytes.size();
  now_.room += room;
  if (result.kind == UsbHost::Result::lost) {
    lost_a_packet_ = true;
    assembler_.lose_packet();
  } else if (bulk_) {
    assembler_.bulk_packet(result.bytes);
  } else {
    assembler_.isochronous_packet(result.bytes);
  }
}

void CameraLog::video_restarts() {
  assembler_.restart();
  lost_a_packet_ = false;
}

void CameraLog::sound(const model::Bytes& packet) {
  samples_ += packet.size() / 2;
  if (context_.folder == nullptr || packet.empty()) return;
  (wav_ ? *wav_ : wav_.emplace(context_.folder->stage("audio.wav"), 16)).write(packet);
}

void CameraLog::finish() {
  if (!waiting_.empty() && !lost_a_packet_)
    port_->fail(fmt::format("frame {}", waiting_[0].number), "it reaches the host", "it does not");
  lost_ += std::exchange(waiting_, {}).size();
}

Measurements CameraLog::measurements() const {
  Measurements all;
  const auto add = [&](const char* name, double value) {
    all.emplace_back(name, std::round(100 * value) / 100);
  };
  if (qualities_.second != 0) {
    add("lowest quality", qualities_.first);
    add("highest quality", qualities_.second);
  }
  if (port_ == nullptr) return all;
  add("frames dropped", double(dropped_));
  if (lost_ != 0) add("frames lost on the bus", double(lost_));
  if (discarded_ != 0) add("frames left when the host stopped", double(discarded_));
  if (received_ > 1) {
    const double seconds = double(last_.time - first_.time) / 1e12,
                 bytes = double(last_.bytes - first_.bytes);
    add("frames per second", double(received_ - 1) / seconds);
    add("kilobytes per second", bytes / seconds / 1000);
    if (!bulk_)
      add("percent of the reserved bandwidth", 100 * bytes / double(last_.room - first_.room));
  }
  if (presses_ != 0) add("button presses", presses_);
  if (const auto [least, most] = port_->turnarounds(); most != 0) {
    add("shortest turnaround in bit times", least);
    add("longest turnaround in bit times", most);
  }
  return all;
}

void CameraLog::commit(Findings& found) {
  found.frames = received_;
  found.audio_samples = samples_;
  found.digest = digest_.text();
  if (libjpeg_.count().compared != 0) found.stages.push_back(libjpeg_.count());
  if (context_.folder == nullptr) return;
  if (received_ == 0 && dropped_ != 0)
    context_.note("every frame was dropped, and usb.csv says why");
  if (table_) table_->commit();
  if (wav_) wav_->commit();
  found.measurements = measurements();
  std::vector<std::vector<std::string>> rows;
  for (const auto& [name, value] : found.measurements) {
    rows.push_back({name, fmt::format("{:g}", value)});
    if (!found.mismatch) found.remarks += fmt::format("{}: {:g}\n", name, value);
  }
  context_.report->set_clock_hz(uvc::usb_clock_hz);
  context_.report->add_section("<h2>USB</h2>" + html_table({"Measurement", "Result"}, rows));
  if (port_ != nullptr)
    found.remarks +=
        fmt::format("The traffic is in {}\n", (context_.folder->path() / "usb.pcap").string());
}

}  // namespace pixlock
