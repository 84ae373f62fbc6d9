// The sequences of the data sheet's 7.5.3 and 7.5.5, through the pins, while the camera runs.
#include <gtest/gtest.h>

#include <algorithm>

#include "cmodel/audio/adpcm.hpp"
#include "cmodel/jpeg/markers.hpp"
#include "tests/audio/sounds.hpp"
#include "tests/chip/rig.hpp"
#include "tests/support/environment.hpp"

namespace pixlock::test {
namespace {

using model::AudioCoding;
using model::Bytes;

class Microphone : public testing::Test {
 protected:
  static constexpr int fast = 32;  // clocks a sample, in place of 3375
  static constexpr std::uint8_t enable = 2, restart = 4, raw = 8, debug = 16;
  static constexpr std::uint8_t half_full = 1, full = 2, empty = 4;

  // Differential video, so that the reference reader competes for the memory too.
  void start_video() {
    rig_.restart(0x09);
    rig_.show(Pattern::noise, {32, 16});
    rig_.capture_continuously();
    rig_.camera->run(rig_.board.now());
  }

  void start(const model::AudioSettings& settings = {}) {
    const int samples = settings.samples_per_block;
    host_.write(0x5C, Bytes{std::uint8_t(samples >> 2), std::uint8_t(samples & 3),
                            settings.coding == AudioCoding::adpcm2});
    host_.write(0x00, 0xF0);
    host_.write(0x0A, 0x01);
    host_.write(0x55, enable | restart | (settings.coding == AudioCoding::raw ? raw : 0));
    rig_.board.wait(microsecond);  // the write crosses into the core clock
  }

  void stop() {
    host_.write(0x0A, 0x00);
    rig_.board.wait(100 * microsecond);  // the padding
  }

  void say(const Sound& sound) {
    rig_.board.speak(sound, fast);
    rig_.board.wait((sound.size() + 2) * fast * chip_clock_period);
  }

  int qwords() {
    const Bytes count = host_.read(0x5A, 2);
    return count[0] << 2 | (count[1] & 3);
  }

  void fetch(int count) {
    if (count == 0) return;
    host_.write(0x53, 0x08);
    EXPECT_EQ(host_.read(0x53), 0x28);  // PREFETCH_DONE
    model::put_bytes(heard_, host_.read(0xCC, 8 * count));
  }

  void TearDown() override {
    EXPECT_EQ(host_.read(0x54) & 0x0F, 0);
    ASSERT_GE(rig_.stored.size(), 2U);
    EXPECT_NE(std::ranges::count(rig_.kinds(), model::Kind::difference), 0);
    rig_.expect_in_buffer(rig_.stored.front());
    rig_.board.finish();
  }

  static Sound spoken(std::size_t samples) {
    return {speech().begin() + 4000, speech().begin() + 4000 + static_cast<int>(samples)};
  }

  Rig rig_;
  Host& host_ = rig_.host;
  Bytes heard_;
};

// The first flow: fetch whatever is there, again and again. The ring wraps in raw mode.
TEST_F(Microphone, StreamsInEachCodingWithVideoReadsBetween) {
  start_video();
  const Sound sound = spoken(2400);
  for (const model::AudioSettings settings :
       {model::AudioSettings{}, {AudioCoding::adpcm2, 497}, {AudioCoding::raw}}) {
    heard_.clear();
    start(settings);
    rig_.board.speak(sound, fast);
    while (rig_.board.unspoken() != 0) {
      const int count = qwords();
      ASSERT_LE(count, 512 - 32);
      fetch(count);
      rig_.read_buffer(0, 11);
    }
    stop();
    fetch(qwords());
    EXPECT_EQ(heard_, model::encode_audio(sound, settings)) << settings.bits();
  }
}

TEST_F(Microphone, StopPadsTheBlockAndContinueBeginsTheNext) {
  start_video();
  start();
  Bytes expected;
  model::AdpcmEncoder encoder;
  for (const Sound& sound : {spoken(489), hostile_sound(1, 600)}) {
    host_.write(0x0A, 0x01);
    rig_.board.wait(microsecond);
    say(sound);
    stop();
    say(Sound(50, 12345));  // is not recorded
    for (const std::int16_t sample : sound) encoder.put(sample, {}, expected);
    encoder.stop(expected);
  }
  EXPECT_EQ(qwords(), 3 * 32);
  fetch(3 * 32);
  EXPECT_EQ(heard_, expected);
}

// The note on the half-full flag: all but two qwords, and the request stays.
TEST_F(Microphone, ResumesWhereItLeftOffUntilItIsEmpty) {
  start_video();
  start({AudioCoding::raw});
  EXPECT_EQ(host_.read(0x57), empty);
  const Sound sound = spoken(1024);
  say(sound);
  EXPECT_EQ(host_.read(0x57), half_full);
  fetch(qwords() - 2);
  EXPECT_EQ(host_.read(0x57, 3), (Bytes{0, 0x7E, 254}));
  EXPECT_EQ(host_.read(0x53) & 0x18, 0x08);
  model::put_bytes(heard_, host_.read(0xCC, 16));
  EXPECT_EQ(host_.read(0x53) & 0x18, 0x00);
  EXPECT_EQ(host_.read(0x57), empty);
  EXPECT_EQ(heard_, model::encode_audio(sound, {AudioCoding::raw}));
}

TEST_F(Microphone, LosesTheRestOfAQwordWhenTheHostTurnsToVideo) {
  start_video();
  start({AudioCoding::raw});
  const Sound sound = spoken(400);
  say(sound);
  host_.write(0x53, 0x08);
  host_.read(0xCC, 11);
  rig_.read_buffer(0, 8);
  EXPECT_EQ(qwords(), 98);
  fetch(98);
  EXPECT_EQ(heard_, model::encode_audio(std::span(sound).subspan(8), {AudioCoding::raw}));
}

// The second flow: on AUD_FULL, stop and restart.
TEST_F(Microphone, KeepsTheOldestWhenFullAndRestartsClean) {
  start_video();
  start({AudioCoding::raw});
  const Sound sound = spoken(2100);
  say(sound);
  EXPECT_EQ(host_.read(0x57), full | half_full);
  EXPECT_EQ(qwords(), 512);
  fetch(4);
  EXPECT_EQ(heard_, model::encode_audio(std::span(sound).first(16), {AudioCoding::raw}));

  stop();
  start();
  EXPECT_EQ(host_.read(0x55), enable);
  EXPECT_EQ(host_.read(0x57, 5), (Bytes{empty, 0x7E, 0, 0, 0}));
  say(spoken(505));
  heard_.clear();
  fetch(qwords());
  EXPECT_EQ(heard_, model::encode_audio(spoken(505)));
}

TEST_F(Microphone, DebugModeStreamsAPreloadedRingFromItsMiddle) {
  Bytes content = model::encode_audio(hostile_sound(2, 2048), {AudioCoding::raw});
  rig_.write_buffer(0x7E00, content);
  host_.write(0x55, enable);
  start_video();
  host_.write(0x55, enable | debug);
  EXPECT_EQ(host_.read(0x55), enable);
  EXPECT_EQ(qwords(), 512);
  fetch(100);
  EXPECT_EQ(qwords(), 412);
  fetch(412);
  std::rotate(content.begin(), content.begin() + 2048, content.end());
  EXPECT_EQ(heard_, content);

  host_.write(0x55, enable | restart);
  EXPECT_EQ(host_.read(0x57, 3), (Bytes{empty, 0x7E, 0}));
}

TEST_F(Microphone, FramesCarryThe8KhzCountOnlyWhileAudioIsEnabled) {
  start_video();
  rig_.board.wait(millisecond);
  const auto last_timestamp = [&] {
    const Bytes status = rig_.read_buffer(8 * rig_.stored.back().address, 8);
    return status[2] << 8 | status[3];
  };
  EXPECT_EQ(last_timestamp(), 0);

  start();
  const Picoseconds begun = rig_.board.now();
  rig_.board.wait(2 * millisecond);
  for (const auto frames = rig_.stored.size(); rig_.stored.size() == frames;) {
    rig_.board.wait(microsecond);
  }
  const auto ticks = static_cast<double>(rig_.board.now() - begun) / (125 * microsecond);
  EXPECT_NEAR(last_timestamp(), ticks - 0.5, 0.55);
}

// The top bit takes 110 million clocks, far more than any case of the regression.
TEST(Timestamp, EachBitReachesTheStatusQword) {
  constexpr Picoseconds tick = 125 * microsecond;
  Rig rig;
  rig.show(Pattern::noise, {16, 8});
  rig.capture_continuously();
  rig.host.write(0x55, 0x06);  // audio on, and restarted
  const Picoseconds begun = rig.board.now();
  const int bits = nightly() ? 16 : 7;
  for (int bit = 4; bit < bits; ++bit) {
    rig.board.wait(begun + (1 << bit) * tick - rig.board.now());
    rig.send_frames();
    const Bytes status = rig.read_buffer(8 * rig.stored.back().address, 8);
    EXPECT_NEAR(status[2] << 8 | status[3], 1 << bit, 1);
  }
  rig.board.finish();
}

}  // namespace
}  // namespace pixlock::test
