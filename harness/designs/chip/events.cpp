// What the driver does for each kind of event, and what it then expects of the chip.
#include <algorithm>

#include "harness/agents/host/exercise.hpp"
#include "harness/designs/chip/driver.hpp"
#include "harness/designs/chip/register_bits.hpp"
#include "harness/media/sound_pattern.hpp"

namespace pixlock {
namespace {

constexpr std::size_t samples_a_free_frame = 200;
constexpr std::size_t retained_bytes_read = 64;

bool comes_first(Action action) {
  return action == Action::recover || action == Action::run_free || action == Action::late_start ||
         action == Action::peripherals;
}

bool is_data_port(int address) {
  return address == reg::hrdata_fb || address == reg::hwdata_fb || address == reg::table_data;
}

bool changes_recording(int address) {
  const auto within = [address](int first, int last) {
    return address >= first && address <= last;
  };
  return address == reg::adc_ctrl_dig1 || address == reg::diff_jpeg_ctrl ||
         within(reg::jpeg_enc_ctl1, reg::jpeg_enc_dct_ch) || address == reg::slave_sel_ctrl ||
         within(reg::hwr_fb_en, reg::hwdata_fb) || within(reg::adpcm_n_0, reg::adpcm) ||
         within(reg::si_cfg_1, reg::v_cap_height) || address == reg::filt_cfg ||
         within(reg::si_ext, reg::table_data);
}

}  // namespace

void Driver::before_frame(Events events) {
  for (const Event& event : events) {
    if (event.action == Action::recover && free_) recover();
    if (event.action == Action::peripherals) use_peripherals();
    if (event.action == Action::run_free) {
      read_all();
      run_free();
    }
    if (event.action == Action::late_start && !free_) start_late(event);
    // These act on a frame that is still waiting behind another.
    const bool early = event.address == reg::diff_jpeg_ctrl || event.address == reg::jpeg_enc_ctl1;
    if (event.action == Action::write && early) read_all();
  }
}

void Driver::during_frame(Events events) {
  const auto settings = [this] {
    return std::pair(window_, setup_.luma_table * 4 + setup_.chroma_table);
  };
  const auto before = settings();
  const int top = setup_.framing.y;
  for (const Event& event : events) {
    if (comes_first(event.action)) continue;
    feed_.wait_for_lines(top + event.line);
    perform(event);
  }
  // The chip passes over a frame with new settings for as long as it is busy with the old.
  if (!free_ && settings() != before) come_to_rest();
}

void Driver::perform(const Event& event) {
  switch (event.action) {
    case Action::write:
      return write_registers(event);
    case Action::read:
    case Action::stream:
      // Behind an audio request, this would take bytes of the recording.
      if (audio_ && !audio_->done()) sequences_.seek_video(0);
      if (event.action == Action::stream) return sequences_.stream(event.address, event.count);
      board_.host().read(event.address, event.count);
      return;
    case Action::wait:
      return board_.wait(event.count * chip_clock_period);
    case Action::reset:
      if (free_) return sequences_.reset_compression(setup_);
      return reset_buffer(setup_.reload);
    case Action::sleep:
      return sleep(event);
    default:
      return change_window(event);
  }
}

void Driver::write_registers(const Event& event) {
  model::Bytes bytes{std::uint8_t(event.value)};
  while (std::ssize(bytes) < event.count) bytes.push_back(random_.byte());
  if (event.count == 1 && !free_ && follow_write(event.address, event.value)) return;
  const int span = is_data_port(event.address) ? 1 : std::min(event.count, 256);
  for (int i = 0; i < span && !free_; ++i) {
    if (changes_recording((event.address + i) % 256)) run_free();
  }
  board_.host().write(event.address, bytes);
}

// The writes whose effect on later frames is foreseen. Does nothing for any other.
bool Driver::follow_write(std::uint8_t address, std::uint8_t value) {
  const int kept_mode = setup_.wrap ? reg::cont_mode : 0;
  if (address == reg::jpeg_enc_dct_lm && value < 4) {
    setup_.luma_table = value;
  } else if (address == reg::jpeg_enc_dct_ch && value < 4) {
    setup_.chroma_table = value;
  } else if (address == reg::diff_jpeg_ctrl &&
             (value & (reg::rst_comp | reg::cont_mode)) == kept_mode) {
    setup_.gop = (value & reg::diff_en) != 0 ? std::max(1, value >> 1 & 15) : 0;
    if (setup_.gop == 0) forecast_.start_new_gop();
  } else if (address != reg::jpeg_enc_ctl1) {
    return false;
  }
  board_.host().write(address, value);
  if (address == reg::jpeg_enc_ctl1 && (value & reg::reload_tables) != 0) expect_configuration();
  return true;
}

void Driver::change_window(const Event& event) {
  Framing& framing = setup_.framing;
  if (event.action == Action::toggle_mono) {
    framing.mono = !framing.mono;
  } else {
    framing.width = event.width;
    framing.height = event.height;
  }
  set_window();
}

// Capture is enabled in the middle of a decoy, which must not be stored in part.
void Driver::start_late(const Event& event) {
  read_all();
  enable_capture(false);
  send_decoy();
  feed_.wait_for_lines(setup_.framing.y + event.line);
  enable_capture(true);
}

void Driver::use_peripherals() {
  auto mismatch = exercise_peripherals(board_.host(), board_.sensor_slave(), board_.second_slave(),
                                       random_.next());
  if (!mismatch) return;
  mismatch->cycle = board_.cycle();
  throw check::MismatchError(*mismatch);
}

void Driver::sleep(const Event& event) {
  run_free();
  board_.power(false, event.value == 0);
  board_.wait(event.count * chip_clock_period);
  board_.power(true, true);
  sequences_.connect(scenario_.habits.quick_start);
  sequences_.seek_video(0);
  sequences_.read_buffer(retained_bytes_read);
  enable_capture(true);  // without RST_COMP, this is what empties the buffer
  recover();
}

void Driver::run_free() {
  finish_audio();
  readback_.restart();
  free_ = ever_free_ = true;
}

void Driver::send_free(const model::Picture& picture, Events events) {
  if (board_.unspoken() == 0) {
    const int samples = std::max<int>(samples_a_free_frame, scenario_.audio.samples);
    board_.speak(SoundPattern(random_.next())(samples), scenario_.audio.clocks);
  }
  board_.set_aux_adc(std::int16_t(random_.next()));
  board_.set_gpio(random_.byte());
  feed_.send(picture);
  feed_.wait_for_start();
  during_frame(events);
  observer_.progress(readback_.frames(), board_.cycle());
}

// Through the registers alone. A frame may still be open, in a window larger than the picture:
// the decoy ends it.
void Driver::recover() {
  feed_.wait_until_idle();
  enable_capture(false);
  set_window();
  send_decoy();
  feed_.wait_until_idle();
  sequences_.reset_compression(setup_);
  come_to_rest();
  free_ = false;
  set_up();
}

}  // namespace pixlock
