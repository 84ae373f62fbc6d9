// What becomes of each frame of a USB camera. It holds what the host receives against what was
// coded, and writes the files, the digest and the summary.
#pragma once

#include "harness/base/digest.hpp"
#include "harness/designs/uvc/settings.hpp"
#include "harness/media/writers.hpp"
#include "scoreboards/uvc/queue.hpp"
#include "scoreboards/uvc/video.hpp"

namespace pixlock {

class CameraLog final : public CameraListener {
 public:
  using Fate = check::QueueScoreboard::Queue::Fate;

  // `port` is null for the golden model alone.
  CameraLog(const RunContext& context, const UsbPort* port, bool bulk);

  // Each frame in turn: as it leaves for the USB side, and as it ends at the queue.
  void coded(check::Cycle cycle, const check::CodedFrame& frame);
  void queued(Fate fate);
  // The host stopped the stream, so it does not want those that wait.
  void stopped() { discarded_ += std::exchange(waiting_, {}).size(); }
  // For a frame that needs no bus.
  void save(const check::CodedFrame& frame);

  void video(const UsbHost::Result& result, int room) override;
  void video_restarts() override;
  void sound(const model::Bytes& packet) override;
  void button(bool pressed) override { presses_ += int(pressed); }

  // Grows whenever a frame gets any further.
  std::uint64_t progress() const { return progress_; }
  std::uint64_t frames() const { return received_; }
  std::uint64_t samples() const { return samples_; }
  bool is_crossing() const { return !crossing_.empty(); }
  // Fails if a frame that was kept has not reached the host, and no packet was lost.
  void finish();
  void commit(Findings& found);

 private:
  struct Libjpeg : check::Scoreboard {
    Libjpeg() : Scoreboard(libjpeg_stage) {}
    using Scoreboard::compared_;
  };

  void receive(const model::Bytes& bytes);
  Measurements measurements() const;

  const RunContext& context_;
  const UsbPort* port_;
  bool bulk_;
  FrameAssembler assembler_;
  std::deque<check::CodedFrame> crossing_, waiting_;
  Libjpeg libjpeg_;
  Digest digest_;
  std::optional<OutputFile> table_;
  std::optional<WavWriter> wav_;
  std::uint64_t progress_ = 0, received_ = 0, dropped_ = 0, lost_ = 0, discarded_ = 0, samples_ = 0;
  int presses_ = 0;
  bool lost_a_packet_ = false;
  std::pair<int, int> qualities_{100, 0};
  // Bandwidth and rate count from the end of the first frame to the end of the last.
  struct Mark {
    Picoseconds time = 0;
    std::uint64_t bytes = 0, room = 0;
  } now_, first_, last_;
};

}  // namespace pixlock
