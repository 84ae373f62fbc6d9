#include "harness/designs/chip/driver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "harness/base/error.hpp"
#include "harness/designs/chip/register_bits.hpp"
#include "harness/media/patterns.hpp"

namespace pixlock {
namespace {

// Far more than the last strip of a frame needs to be stored.
constexpr check::Cycle patience = 100'000;
constexpr std::size_t pictures_kept = 3;

std::size_t video_capacity(const Board& board, const Source& source) {
  return board.buffer_bytes() - (source.sound ? audio_ring_bytes : 0);
}

bool upset_is_inside(const CameraSettings& camera, const Framing& framing,
                     const model::Format& window) {
  const int x = camera.upset_x - framing.x;
  const int y = camera.upset_y - framing.y;
  return x >= 0 && x < window.width && y >= 0 && y < window.height;
}

}  // namespace

Driver::Driver(Board& board, const ChipScenario& scenario, Source& source, const Observer& observer)
    : board_(board),
      scenario_(scenario),
      source_(source),
      observer_(observer),
      sequences_(board),
      feed_(board, camera_settings(scenario, source), source, scenario.seed),
      forecast_(video_capacity(board, source), scenario.chip.wrap),
      readback_(board, video_capacity(board, source), scenario, observer),
      random_(scenario.seed, 0xE7E7),
      setup_(scenario.chip) {}

void Driver::run() {
  sequences_.connect(scenario_.habits.quick_start);
  set_up();
  if (source_.sound) audio_.emplace(board_, source_.sound, scenario_.audio, observer_);
  Events later = scenario_.events;
  for (; const auto picture = source_.next(); ++frame_) {
    const auto now = [this](const Event& event) { return event.frame == frame_; };
    const Events events = later.first(std::count_if(later.begin(), later.end(), now));
    later = later.subspan(events.size());
    before_frame(events);
    if (free_) {
      send_free(*picture, events);
    } else {
      capture(*picture, events);
    }
  }
  if (!later.empty()) {
    throw InputError(fmt::format("an event is at frame {}, but the input ends with frame {}",
                                 later[0].frame, frame_ - 1));
  }
  read_all();
  finish_audio();
  feed_.wait_until_idle();
  board_.finish();
  if (!free_) readback_.poll();  // the zero qword
}

void Driver::report(Findings& result) const {
  result.frames = readback_.frames();
  Digest digest = readback_.digest();
  if (audio_) digest.add(audio_->digest().text());
  result.digest = digest.text();
  result.audio_samples = audio_ ? audio_->samples() : 0;
  result.stages.push_back(
      {end_to_end_stage, readback_.compared() + (audio_ ? audio_->compared() : 0)});
  result.stages.push_back({libjpeg_stage, libjpeg_bytes_});
  if (!result.mismatch || ever_free_) return;
  const int frame = result.mismatch->place.frame;
  const auto index = frame - admitted_ + std::ssize(recent_);
  if (index >= 0 && index < std::ssize(recent_)) result.failing_picture = recent_[index];
  for (const DueBlock& due : readback_.due()) {
    if (due.number == frame) result.failing_picture = due.input;
  }
}

void Driver::set_up() {
  set_window();
  sequences_.set_tables(setup_, ever_free_);
  sequences_.set_buffer(setup_, source_.sound != nullptr, scenario_.audio.bits == 16);
  reset_buffer(setup_.reload);
  enable_capture(true);
}

void Driver::set_window() {
  window_ = suitable_registers(feed_.settings(), source_.format, setup_.framing);
  window_.frame_count = setup_.limit;
  window_.write(reg::si_cfg_1, window_.read(reg::si_cfg_1).value_or(0) ^ setup_.si_cfg_1_error);
  sequences_.set_window(window_);
}

void Driver::enable_capture(bool enabled) {
  const int mode = setup_.limit != 0 ? model::Capture::limited_bit : model::Capture::continuous_bit;
  const std::uint8_t value = (enabled ? mode : 0) | setup_.skip;
  board_.host().write(reg::si_cfg_2, value);
  capture_.write(value);
}

void Driver::reset_buffer(bool reload) {
  sequences_.reset_compression(setup_);
  forecast_.reset();
  readback_.restart();
  if (!reload) return;
  sequences_.reload_tables();
  expect_configuration();
}

// It is read before the next frame is sent, which it would otherwise keep waiting.
void Driver::expect_configuration() {
  Prediction prediction = forecast_.configuration(chip_settings(setup_).tables);
  if (prediction.fate == Fate::stored) readback_.expect({std::move(prediction.block)});
  read_all();
  if (prediction.fate != Fate::stored) reset_buffer(true);
}

void Driver::capture(const model::Picture& picture, Events events) {
  const model::Picture seen = seen_picture(feed_.settings(), picture, setup_.framing);
  model::ChipSettings settings = chip_settings(setup_);
  settings.differential &= board_.has_decoder();
  Prediction prediction = forecast_.encode(seen, settings, frame_);
  while (prediction.fate != Fate::stored) {
    lose_frame(picture, seen, prediction.fate);
    prediction = forecast_.encode(seen, settings, frame_);
  }
  while (std::ssize(readback_.due()) >= scenario_.habits.backlog ||
         !forecast_.fits(readback_.bytes_due() + footprint(prediction.block))) {
    read_next();
  }
  const bool whole = send_wanted(picture, seen);
  if (whole) {
    check_with_libjpeg(seen, prediction.block);
    readback_.expect({std::move(prediction.block), seen, admitted_ - 1});
  } else {
    forecast_.cut(prediction);
  }
  during_frame(events);
  if (!whole && !free_) restart_after_cut();
}

// The chip is shown the frame that it cannot store. Like any firmware, this one then finds the
// error, and has the picture taken again.
void Driver::lose_frame(const model::Picture& picture, const model::Picture& seen, Fate fate) {
  read_all();
  const bool whole = send_wanted(picture, seen);
  come_to_rest();
  readback_.poll();
  if (!whole) {
    restart_after_cut();
  } else if (fate == Fate::overflows) {
    sequences_.require(reg::diff_jpeg_ctrl, reg::frm_buf_full, "FRM_BUF_FULL");
  } else {
    sequences_.require(reg::jpeg_dec_stat3, reg::dec_proc_err, "DEC_PROC_ERR");
    observer_.note(new_gop_note(frame_));
    return;
  }
  reset_buffer(false);
}

// First come the frames that the chip must pass over. Returns false if the camera cuts this one.
bool Driver::send_wanted(const model::Picture& picture, const model::Picture& seen) {
  while (!capture_.offer(setup_.limit)) {
    send_decoy();
    if (capture_.enabled()) continue;
    feed_.wait_until_idle();
    enable_capture(true);
  }
  capture_.admit();
  ++admitted_;
  recent_.push_back(seen);
  if (recent_.size() > pictures_kept) recent_.pop_front();
  const bool cut = cuts_frame(feed_.settings(), feed_.frames_ordered());
  if (cut && !upset_is_inside(feed_.settings(), setup_.framing, window_.window_format())) {
    throw InputError("the camera's upset_x and upset_y must lie inside the capture window");
  }
  send(picture);
  if (cut) capture_.cut();
  if (!cut) capture_.complete(setup_.limit);
  return !cut;
}

void Driver::send(const model::Picture& picture) {
  if (!feed_.leaves_time() && feed_.frames_ordered() != 0) {
    feed_.wait_until_idle();
    board_.wait(frame_overhead);
  }
  feed_.send(picture);
}

void Driver::send_decoy() {
  send(make_pattern(Pattern::gradient, source_.format, scenario_.seed, feed_.frames_ordered()));
}

void Driver::restart_after_cut() {
  come_to_rest();
  if (!capture_.error()) return;  // an event has set the chip up anew
  sequences_.require(reg::si_cfg_2, model::Capture::error_bit, "EMBD_CDE_ERR");
  enable_capture(true);
}

void Driver::check_with_libjpeg(const model::Picture& seen, const model::StoredBlock& block) {
  if (block.kind == model::Kind::raw) return;
  const model::Bytes theirs = libjpeg_.encode(seen, block.kind, chip_settings(setup_));
  const auto [their, our] =
      std::mismatch(theirs.begin(), theirs.end(), block.data.begin(), block.data.end());
  libjpeg_bytes_ += our - block.data.begin();
  if (theirs == block.data) return;
  throw check::MismatchError(
      {libjpeg_stage,
       check::Fault::wrong,
       board_.cycle(),
       {.frame = admitted_ - 1, .item = fmt::format("byte {}", our - block.data.begin())},
       their == theirs.end() ? "the end" : check::hex(*their),
       our == block.data.end() ? "the end" : check::hex(*our),
       {"the golden model differs from libjpeg-turbo; the RTL has no part in this"}});
}

void Driver::read_next() {
  check::Cycle camera_seen = board_.cycle();
  for (;;) {
    if (!feed_.idle()) camera_seen = board_.cycle();
    const bool overdue = board_.cycle() - camera_seen > patience;
    if (readback_.poll()) return;
    if (overdue) fail_waiting();
    pause();
  }
}

void Driver::read_all() {
  while (!readback_.due().empty()) read_next();
}

void Driver::pause() {
  board_.wait(scenario_.habits.poll_clocks * chip_clock_period);
  if (audio_) audio_->service();
  observer_.progress(readback_.frames(), board_.cycle());
}

void Driver::come_to_rest() {
  feed_.wait_until_idle();
  board_.wait(frame_overhead);
  const check::Cycle limit = board_.cycle() + patience;
  while ((board_.host().read(reg::jpeg_enc_stat) & reg::jpg_in_prog) != 0) {
    if (board_.cycle() > limit) {
      fail_end_to_end(board_, check::Fault::hang, {.item = "JPG_IN_PROG"}, "clear", "still set",
                      {sequences_.describe_status()});
    }
    pause();
  }
}

void Driver::finish_audio() {
  while (audio_ && !audio_->done()) pause();
}

void Driver::fail_waiting() {
  std::vector<std::string> hints{sequences_.describe_status()};
  if (const auto why = why_no_frame(feed_.settings(), source_.format, window_)) {
    hints.push_back(*why);
  }
  const DueBlock& due = readback_.due().front();
  fail_end_to_end(board_, check::Fault::missing, {.frame = due.number, .item = "its status qword"},
                  fmt::format("a {} block", model::kind_name(due.block.kind)), "zero", hints);
}

}  // namespace pixlock
