// What a host may do in the middle of a frame, from the orderly to the reckless.
#include <algorithm>

#include "harness/designs/chip/register_bits.hpp"
#include "harness/designs/chip/scenario.hpp"

namespace pixlock {
namespace {

class EventMaker {
 public:
  EventMaker(ChipScenario& scenario, Random& random) : s_(scenario), random_(random) {}

  void make() {
    if (random_.percent(1)) return overclock();
    // It counts on peripherals that nothing has touched.
    if (fast_host() && random_.percent(8)) add(Action::peripherals);
    if (random_.percent(45)) return;
    const int stories = random_.pick({1, 1, 2, 3});
    for (int i = 0; i < stories; ++i) {
      frame_ = random_.between(0, s_.video.frames - 1);
      line_ = random_.between(1, s_.video.height - s_.chip.framing.y);
      const int draw = random_.between(0, 99);
      if (draw < 45) {
        change_in_order();
      } else if (draw < 70) {
        use_peripherals();
      } else {
        misbehave();
      }
    }
    std::stable_sort(s_.events.begin(), s_.events.end(),
                     [](const Event& a, const Event& b) { return a.frame < b.frame; });
    // Each change of the window was chosen as if it were the only one.
    if (find_conflict(s_)) {
      std::erase_if(s_.events, [](const Event& e) { return e.action == Action::toggle_mono; });
    }
  }

 private:
  Event& add(Action action) { return s_.events.emplace_back(Event{action, frame_, line_}); }
  void write(int address, int value, int count = 1) {
    s_.events.push_back({Action::write, frame_, line_, address, value, count});
  }
  void write_any(int address, int mask = 0xFF) { write(address, random_.byte() & mask); }
  void read(int address, int count = 1) {
    s_.events.push_back({Action::read, frame_, line_, address, 0, count});
  }
  void wait(int most) { add(Action::wait).count = random_.between(1, most); }
  bool fast_host() const { return s_.host.port == HostPort::spi; }

  void overclock() {
    s_.camera.clock_hz = random_.between(chip_clock_hz + 1, 2 * chip_clock_hz);
    add(Action::run_free);
    frame_ = s_.video.frames - 1;
    read(reg::si_cfg_2);
  }

  void change_in_order() {
    const int mode = s_.chip.wrap ? reg::cont_mode : 0;
    switch (random_.between(0, 7)) {
      case 0:
        return write_any(random_.pick({reg::jpeg_enc_dct_lm, reg::jpeg_enc_dct_ch}), 3);
      case 1:
        return write(reg::diff_jpeg_ctrl, mode | random_.between(0, 31));
      case 2:
        if (fast_host()) write(reg::jpeg_enc_ctl1, reg::jpeg_enc_ctl1_default | reg::reload_tables);
        return;
      case 3:
        return resize();
      case 4:
        add(Action::toggle_mono);
        return;
      case 5:
        add(Action::late_start);
        return;
      default:
        add(Action::reset);
    }
  }

  void resize() {
    const Framing& window = s_.chip.framing;
    const int down = window.half ? 16 : 8;
    const int across = (s_.video.width - window.x) / (2 * down);
    if (across == 0 || s_.camera.upset != Upset::none) return;  // it must stay inside the window
    Event& event = add(Action::resize);
    event.width = 2 * down * random_.between(1, std::min(across, 320 / down));
    event.height = down * random_.between(1, std::min(s_.video.height - window.y, 480) / down);
  }

  void use_peripherals() {
    switch (random_.between(0, 4)) {
      case 0:
        return read_registers();
      case 1:
        return blink();
      case 2:
        for (int i = 0; i < 3; ++i) {
          write_any(
              random_.pick<int>({random_.between(reg::adc2, reg::trim_3),
                                 random_.between(reg::adc_ctrl_dig2, reg::led_on_delay),
                                 random_.between(reg::gpin, reg::gpoe), reg::jpeg_enc_pval_type,
                                 reg::jpeg_dec_stat2, reg::jpeg_dec_stat3, reg::err_stat}));
        }
        return read_registers();
      default:
        return talk_to_sensor();
    }
  }

  void read_registers() {
    const int first = random_.pick<int>({reg::adc1, reg::diff_jpeg_ctrl, reg::diff_jpeg_ctrl,
                                         reg::slave_sel_ctrl, reg::aud_buff_stat, reg::si_cfg_1,
                                         reg::si_ext, reg::gpin, random_.byte()});
    read(first, random_.between(1, 18));
    if (s_.host.port == HostPort::uart && random_.percent(70))
      s_.events.back().action = Action::stream;
  }

  void blink() {
    write_any(reg::led_driver);
    write_any(reg::led_pwm_ctrl);
    write(reg::led_on_delay, random_.pick({0, 1, 1, int{random_.byte()}}));
    wait(random_.percent(10) ? 60'000 : 2000);
  }

  void talk_to_sensor() {
    SensorSlaveSettings& bus = s_.sensor_bus;
    bus.address = random_.pick({0x42, 0x78, 2 * random_.between(1, 127)});
    bus.sccb = random_.percent(25);
    bus.address_bytes = bus.sccb ? 1 : random_.between(0, 2);
    bus.data_bytes = bus.sccb ? 1 : random_.between(1, 2);
    bus.stretch_clocks = random_.pick({0, 0, random_.between(1, 80)});
    bus.nack_percent = random_.pick({0, 0, 20});
    const int wide = bus.data_bytes == 2 ? 0x80 : 0;
    write(reg::i2c_ctl_1, random_.pick({1, 2, random_.between(0, 17)}));
    write(reg::i2c_ctl_2, bus.address_bytes << 6 | (random_.byte() & 0x3E) | int{bus.sccb});
    write(reg::i2c_daddr, random_.percent(90) ? bus.address : random_.byte());
    write(reg::i2c_lo_addr, random_.byte(), 2);
    for (int transfers = random_.between(1, 6); transfers > 0; --transfers) {
      const bool reads = random_.percent(35);
      write(reg::i2c_ctl_3, wide | (random_.byte() & 0x40) | (reads ? 0x20 : 0));
      if (!reads) write(reg::i2c_lo_data, random_.byte(), bus.data_bytes);
      if (random_.percent(50)) wait(1500);
      if (reads) read(reg::i2c_lo_addr, 7);
    }
    wait(2000);
  }

  void misbehave() {
    switch (random_.between(0, 9)) {
      case 0:
        return sleep();
      case 1:
        add(Action::run_free);
        break;
      case 2:
        write_into_buffer();
        break;
      case 3:
        spoil_reference();
        break;
      case 4:
        abuse_audio();
        break;
      case 5:
        abuse_port();
        break;
      default:
        for (int writes = random_.between(1, 4); writes > 0; --writes) write_a_setting();
    }
    frame_ = random_.between(frame_, s_.video.frames - 1);
    line_ = s_.video.height;
    wait(1000);
    read(random_.pick({reg::diff_jpeg_ctrl, reg::diff_jpeg_ctrl, reg::fb_addr_0, reg::si_cfg_1}),
         12);
    if (++frame_ < s_.video.frames && random_.percent(80)) add(Action::recover);
  }

  void sleep() {
    Event& event = add(Action::sleep);
    event.value = random_.percent(30) ? 1 : 0;
    event.count = random_.between(1, 100);
  }

  // Frame 0 is given time to be stored, and is then the reference of all the rest.
  void spoil_reference() {
    frame_ = 0;
    line_ = s_.video.height;
    s_.chip.gop = 15;
    add(Action::wait).count = 1500;
    write_into_buffer();
    frame_ = std::min(2, s_.video.frames - 1);
  }

  // Likely into the first frame, or its header.
  void write_into_buffer() {
    const int first_frame = s_.chip.reload ? 87 : 0;
    const bool anywhere = random_.percent(15);
    const int kept =
        (s_.chip.bypass ? reg::vid_byp_en : 0) | (s_.audio.input.empty() ? 0 : reg::audio_enable);
    write(reg::hwr_fb_en, kept | (random_.percent(90) ? reg::host_write_enable : 0));
    write(reg::fb_addr_0, anywhere ? random_.pick({0x7D, 0x7E, 0x7F, random_.between(0, 127)}) : 0);
    write(reg::fb_addr_1, anywhere ? random_.pick({255, int{random_.byte()}})
                                   : first_frame + random_.between(0, 12));
    write(reg::fb_addr_2, reg::write_request);
    const int value = random_.pick({0xFF, int{random_.byte()}});
    write(reg::hwdata_fb, value, random_.pick({1, 8, 16, random_.between(1, 24)}));
  }

  void abuse_audio() {
    write(reg::adpcm_n_0, random_.pick({0, 1, 8, int{random_.byte()}}), 3);
    write(reg::adc_ctrl_dig1, random_.byte() | reg::mic_adc_en);
    write(reg::hwr_fb_en, (random_.byte() & 0x1D) | reg::audio_enable);
    frame_ = random_.between(frame_, s_.video.frames - 1);
    wait(4000);
    if (random_.percent(40)) write_any(reg::adc_ctrl_dig1);
    read(reg::aud_buff_stat, 5);
    write(reg::fb_addr_2, reg::audio_request);
    read(reg::hrdata_fb, random_.between(1, fast_host() ? 120 : 12));
  }

  void abuse_port() {
    add(Action::run_free);
    if (random_.percent(50)) write_any(reg::hwr_fb_en, 0x17);
    write(reg::fb_addr_0, random_.pick({0, 0x7D, 0x7E, 0x7F, int{random_.byte()}}));
    write(reg::fb_addr_1, random_.pick({0, 255, int{random_.byte()}}));
    write_any(reg::fb_addr_2);
    read(reg::hrdata_fb, random_.between(1, 20));
    read(reg::fb_addr_2, 2);
    write_any(reg::err_stat);
  }

  // Anything but the host port's own register: the host would lose the chip.
  void write_a_setting() {
    const int address =
        random_.pick<int>({random_.between(reg::diff_jpeg_ctrl, reg::jpeg_dec_stat3),
                           random_.between(reg::si_cfg_1, reg::v_cap_height),
                           random_.between(reg::si_cfg_1, reg::v_cap_height),
                           random_.between(reg::si_ext, reg::line_len_1),
                           random_.between(reg::table_ctrl, reg::table_data), reg::diff_jpeg_ctrl,
                           reg::hwr_fb_en, reg::filt_cfg, int{random_.byte()}});
    if (address != reg::slave_sel_ctrl) write_any(address, random_.pick({0xFF, 0xFF, 0x07}));
  }

  ChipScenario& s_;
  Random& random_;
  int frame_ = 0;
  int line_ = 1;
};

}  // namespace

void add_random_events(ChipScenario& scenario, Random& random) {
  EventMaker(scenario, random).make();
}

}  // namespace pixlock
