// A statement draws from `random` once, or within braces: C++ leaves any other order open.
#include "harness/designs/chip/scenario.hpp"

#include <algorithm>

#include "harness/media/patterns.hpp"

namespace pixlock {
namespace {

enum class Scale : std::uint8_t { tiny, small, wide, tall, medium, filling, vga };

Scale random_scale(Random& random) {
  const int draw = random.between(0, 1999);
  if (draw < 1) return Scale::vga;
  if (draw < 3) return Scale::filling;
  if (draw < 11) return Scale::medium;
  if (draw < 31) return Scale::tall;
  if (draw < 61) return Scale::wide;
  return draw < 1300 ? Scale::tiny : Scale::small;
}

void choose_modes(ChipSetup& chip, Random& random) {
  chip.framing.mono = random.percent(20);
  chip.framing.half = random.percent(15);
  chip.framing.black_edges = random.percent(chip.framing.half ? 50 : 5);
  if (random.percent(30)) {
    chip.luma_table = random.between(0, 3);
    chip.chroma_table = random.between(0, 3);
  }
  if (random.percent(40)) {
    chip.quality =
        random.pick({100, random.between(95, 99), random.between(85, 99), random.between(1, 100)});
  }
  if (random.percent(60)) chip.gop = random.pick({2, 3, 4, random.between(1, 15)});
  if (random.percent(12)) chip.skip = random.percent(85) ? 1 : random.between(2, 15);
  if (random.percent(20)) chip.limit = random.pick({1, 2, 3, random.between(1, 63)});
  chip.wrap = random.percent(50);
  chip.bypass = random.percent(6);
  chip.reload = random.percent(15);
}

// The capture window, in pixels before the scaler.
void choose_size(ChipScenario& s, Scale scale, Random& random) {
  const int factor = s.chip.framing.half ? 2 : 1;
  const int across = (s.chip.framing.mono || s.camera.luma_only ? 8 : 16) * factor;
  const int down = 8 * factor;
  const auto size = [&](int least_width, int most_width, int least_height, int most_height) {
    s.video.width = std::max(1, random.between(least_width, most_width) / across) * across;
    s.video.height = std::max(1, random.between(least_height, most_height) / down) * down;
  };
  s.video.frames = random.pick({1, 2, 2, 3, 3, 4});
  if (scale == Scale::tiny) size(8, 35, 8, 17);
  if (scale == Scale::tiny && random.percent(4)) s.video.frames = random.between(6, 20);
  if (scale == Scale::small) size(16, 55, 8, 27);
  if (scale == Scale::wide) size(random.pick({80, 640}), 640, 8, 20);
  if (scale == Scale::tall) size(8, 24, random.pick({40, 480}), 480);
  if (scale == Scale::medium) size(80, 192, 40, 112);
  if (scale == Scale::filling) size(96, 192, 64, 128);
  if (scale == Scale::vga) size(640, 640, 480, 480);
  if (scale > Scale::small) s.video.frames = random.between(1, 3);
}

void choose_crop(ChipScenario& s, Random& random) {
  Framing& framing = s.chip.framing;
  framing.width = s.video.width;
  framing.height = s.video.height;
  if (random.percent(50)) return;  // the picture is in colour even if the chip is not
  framing.x = 2 * random.between(0, 9);
  framing.y = random.between(0, 10);
  s.video.width += framing.x + 2 * random.between(0, 3);
  s.video.height += framing.y + random.between(0, 3);
}

void choose_content(ChipScenario& s, Scale scale, Random& random) {
  const auto add = [&s](Pattern pattern) {
    s.video.inputs.push_back("pattern:" + std::string(pattern_name(pattern)));
  };
  if (scale == Scale::vga) {  // it must fit the buffer
    s.chip.quality = 0;
    s.chip.bypass = false;
    add(random.pick({Pattern::scene, Pattern::scene, Pattern::gradient, Pattern::bars}));
  } else if (scale == Scale::filling) {
    s.chip = {.framing = {.mono = s.chip.framing.mono},
              .quality = 100,
              .gop = random.pick({0, 3, 15, 15}),
              .wrap = s.chip.wrap,
              .bypass = s.chip.bypass};
    const int samples = s.video.width * s.video.height * (s.chip.framing.mono ? 1 : 2);
    s.video.frames = 270'000 / samples + 1;
    s.camera.luma_only = false;
    s.chip.framing.mono |= s.video.width % 16 != 0;
    add(Pattern::noise);
  } else {
    // A second pattern is a scene cut.
    const int count = random.pick({1, 1, 1, 2, 3});
    for (int i = 0; i < std::min(count, s.video.frames); ++i) {
      const Pattern any = all_patterns()[random.next() % all_patterns().size()];
      add(random.pick({any, any, any, Pattern::symbols, Pattern::mixed}));
    }
  }
}

void choose_upset(ChipScenario& s, Random& random) {
  const Framing& window = s.chip.framing;
  s.camera.upset = random.pick({Upset::short_line, Upset::short_frame, Upset::stopped_clock});
  s.camera.upset_frame = random.between(0, s.video.frames - 1) * (s.chip.skip + 1);
  s.camera.upset_x =
      window.x + random.between(0, (window.width ? window.width : s.video.width) - 1);
  s.camera.upset_y =
      window.y + random.between(0, (window.height ? window.height : s.video.height) - 1);
}

// A camera with a crystal of its own. The draws are apart from the others, so that the rest of a
// seed's case does not depend on them.
void choose_fast_clock(ChipScenario& s) {
  Random random(s.seed, 0xFA57);
  if (!random.percent(20)) return;
  int room = fastest_clock_hz(s.camera, s.video.width) - chip_clock_hz;
  if (s.camera.upset == Upset::short_line) room /= 2;  // no blanking follows that line
  if (room > 0) s.camera.clock_hz = chip_clock_hz + random.pick({room, random.between(1, room)});
}

// I2C and UART take 250 clocks a byte, so they get little to read.
void choose_host(ChipScenario& s, Scale scale, Random& random) {
  const bool slow = scale == Scale::tiny && s.video.frames <= 3 && random.percent(7);
  const HostPort port = slow ? random.pick({HostPort::i2c, HostPort::uart}) : HostPort::spi;
  s.host = random_host_settings(port, random);
  if (scale > Scale::tiny || random.percent(75))
    s.host.spi_hz = std::max(s.host.spi_hz, 20'000'000);
  if (scale > Scale::small) s.host = {.spi_mode = s.host.spi_mode};
  if (slow) s.chip.reload = random.percent(5);
  if (slow && random.percent(80)) s.chip.quality = 0;
  s.habits.quick_start = random.percent(97);
  s.habits.backlog = random.pick({1, 2, 3, 64});
  s.habits.poll_clocks =
      random.pick({random.pick({0, random.between(0, 300)}), random.between(300, 1200)});
  if (!slow && scale <= Scale::small && random.percent(25)) {
    s.habits.read_chunk = random.pick({random.between(8, 24), 300});
  }
}

void choose_audio(ChipScenario& s, Random& random) {
  AudioSettings& audio = s.audio;
  const bool plenty = s.host.port == HostPort::spi && random.percent(3);
  audio.input = "pattern:sound";
  audio.samples = random.between(1, plenty ? 9000 : s.host.port == HostPort::spi ? 550 : 80);
  audio.bits = random.pick({4, 4, 2, 16});
  audio.block = random.pick({505, 497, 33, 1 + 4 * random.between(8, 127)});
  if (s.host.port != HostPort::spi) audio.block = 1 + 4 * random.between(8, 20);
  if (!plenty) audio.clocks = random.pick({32, random.between(32, 64)});
}

}  // namespace

ChipScenario random_chip_scenario(std::uint64_t seed) {
  Random random(seed, 0x5CE7A210);
  ChipScenario s;
  s.seed = seed;
  const Scale scale = random_scale(random);
  s.camera = random_camera(random);
  choose_modes(s.chip, random);
  if (scale > Scale::small) s.camera.clock_hz = std::max(s.camera.clock_hz, 20'000'000);
  if (scale > Scale::small) s.chip.skip = 0;
  if (scale == Scale::tall) s.camera.h_offset = std::min(s.camera.h_offset, 9);
  choose_size(s, scale, random);
  choose_content(s, scale, random);
  if (random.percent(30)) choose_crop(s, random);
  if (random.percent(15)) choose_upset(s, random);
  choose_fast_clock(s);
  choose_host(s, scale, random);
  if (random.percent(scale == Scale::filling ? 50 : 12)) choose_audio(s, random);
  add_random_events(s, random);
  return s;
}

}  // namespace pixlock
