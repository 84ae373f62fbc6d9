// pixlock_audio in RTL, against AudioChecks.
#include <array>

#include "scoreboards/audio/audio_checks.hpp"
#include "tests/audio/sounds.hpp"
#include "tests/model/samples.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/part_bench.hpp"

PIXLOCK_MODEL(audio);

namespace pixlock::test {
namespace {

constexpr std::uint8_t adc_ctrl = 0x0A, commands = 0x55, flags = 0x57, read_pointer = 0x58,
                       qwords = 0x5A, block_size = 0x5C, mode = 0x5E;
constexpr std::uint8_t enable = 2, restart = 4, raw_mode = 8, debug = 16;
constexpr int clocks_a_sample = 32;

// The memory refuses two clocks in five, and the host is whoever calls.
class AudioRig : public PartBench<AudioRig, check::AudioChecks> {
 public:
  explicit AudioRig(std::uint64_t seed)
      : PartBench({pixlock_model_audio, seed},
                  {"reg_write_i", "reg_fetch_i", "reg_taken_i", "mic_valid_i", "ring_pop_i"}),
        random_(seed, 1) {
    reset();
  }

  int read(std::uint8_t address) {
    const int value = fetch(address);
    strobe("reg_taken_i");
    checks.taken(address);
    return value;
  }

  int count() {
    const int high = read(qwords);
    return high << 2 | read(qwords + 1);
  }

  void start(const model::AudioSettings& settings) {
    write(block_size, settings.samples_per_block >> 2);
    write(block_size + 1, settings.samples_per_block & 3);
    write(mode, settings.coding == model::AudioCoding::adpcm2 ? 1 : 0);
    write(adc_ctrl, 1);
    write(commands, enable | restart | (settings.coding == model::AudioCoding::raw ? raw_mode : 0));
  }

  // One clock only.
  void offer(std::int16_t sample) {
    mic_.set(sample);
    mic_valid_.set(1);
    checks.microphone(sample);
  }

  void play(std::span<const std::int16_t> sound) {
    for (const std::int16_t sample : sound) {
      offer(sample);
      run_clocks(clocks_a_sample);
    }
  }

  void pop() { strobe("ring_pop_i"); }

  // Appends all the whole qwords.
  void drain(model::Bytes& out) {
    for (int left = count(); left > 0; --left) {
      const auto* qword = &ring_[8 * checks.ring_index()];
      out.insert(out.end(), qword, qword + 8);
      pop();
    }
  }

  void check(const check::ChipTaps& all) {
    const check::AudioTap tap = all.audio;
    checks.clock(cycle(), tap);
    if (tap.ring_valid() && tap.ring_ready()) ring_[tap.ring_address()] = tap.ring_byte();
  }
  void react() {
    ring_ready_.set(random_.percent(60) || cycle() % 4 == 0);
    mic_valid_.set(0);
    mic_.set(random_.next());
  }

 private:
  Random random_;
  sim::Port ring_ready_ = rtl_["ring_ready_i"], mic_valid_ = rtl_["mic_valid_i"],
            mic_ = rtl_["mic_i"];
  std::array<std::uint8_t, check::ring_bytes> ring_{};
};

model::Bytes record(AudioRig& rig, const Sound& sound, const model::AudioSettings& settings) {
  model::Bytes bytes;
  rig.start(settings);
  for (std::size_t first = 0; first < sound.size(); first += 1000) {
    rig.play(std::span(sound).subspan(first, std::min<std::size_t>(1000, sound.size() - first)));
    rig.drain(bytes);
  }
  rig.write(adc_ctrl, 0);
  rig.run_clocks(5000);
  rig.drain(bytes);
  return bytes;
}

TEST(Audio, RecordsWhatTheModelEncodes) {
  using enum model::AudioCoding;
  Sound sound = hostile_sound(2, 6000);
  sound.insert(sound.end(), speech().begin() + 4000, speech().begin() + 8000);
  AudioRig rig(1);
  check::CoverGroup::take_all();
  expect_no_mismatch([&] {
    for (const model::AudioSettings settings : {model::AudioSettings{}, {adpcm2, 497}, {raw}}) {
      EXPECT_EQ(record(rig, sound, settings), model::encode_audio(sound, settings));
    }
  });
  EXPECT_EQ(holes("adpcm_codes"), "");
}

TEST(Audio, TakesAnyBlockSize) {
  using enum model::AudioCoding;
  AudioRig rig(2);
  expect_no_mismatch([&] {
    for (const int samples : {1, 2, 3, 4, 5, 6, 32, 33, 512, 1023, 1024}) {
      for (const model::AudioCoding coding : {adpcm4, adpcm2}) {
        const Sound sound = hostile_sound(samples, samples + 40);
        model::Bytes expected = model::encode_audio(sound, {coding, samples});
        expected.resize(expected.size() / 8 * 8);
        EXPECT_EQ(record(rig, sound, {coding, samples}), expected) << samples;
      }
    }
  });
}

TEST(Audio, FullRingKeepsItsDataAndWholeBlocks) {
  const Sound sound = hostile_sound(3, 16 * 505 + 300);
  const Sound later = hostile_sound(4, 505);
  AudioRig rig(3);
  expect_no_mismatch([&] {
    EXPECT_EQ(rig.read(flags), 4);
    rig.start({});
    rig.play(std::span(sound).first(8 * 505 - 1));
    EXPECT_EQ(rig.read(flags), 0);
    rig.play(std::span(sound).subspan(8 * 505 - 1, 1));
    EXPECT_EQ(rig.read(flags), 1);
    rig.play(std::span(sound).subspan(8 * 505));
    EXPECT_EQ(rig.read(flags), 3);
    EXPECT_EQ(rig.count(), 512);

    model::Bytes bytes;
    rig.drain(bytes);
    rig.play(std::span(later).first(504));
    rig.drain(bytes);
    Sound kept(sound.begin(), sound.begin() + 16 * 505 + 1);  // the last of them waited for room
    kept.insert(kept.end(), later.begin(), later.end() - 1);
    EXPECT_EQ(bytes, model::encode_audio(kept));
  });
}

TEST(Audio, CountReadHighFirstIsNeverTorn) {
  AudioRig rig(4);
  expect_no_mismatch([&] {
    rig.start({model::AudioCoding::raw});
    rig.play(Sound(12));
    EXPECT_EQ(rig.read(qwords), 0);
    rig.play(Sound(4));
    rig.fetch(qwords);  // a prefetch that the host never takes
    EXPECT_EQ(rig.read(qwords + 1), 3);
    EXPECT_EQ(rig.count(), 4);
  });
}

TEST(Audio, TimestampCountsAt8KhzWhileEnabled) {
  AudioRig rig(5);
  expect_no_mismatch([&] {
    rig.run_clocks(4000);
    EXPECT_EQ(rig.checks.timestamp(), 0);
    rig.write(commands, enable);
    rig.run_clocks(27'000);
    EXPECT_EQ(rig.checks.timestamp(), 8);
    if (nightly()) {
      rig.run_clocks(65'536 * 3375);  // once round: no run of the whole chip is this long
      EXPECT_EQ(rig.checks.timestamp(), 8);
    }
    rig.write(commands, 0);
    rig.run_clocks(4000);
    EXPECT_EQ(rig.checks.timestamp(), 0);
  });
}

void act_at_random(AudioRig& rig, Random& random, int pop_percent) {
  const int choice = random.between(0, 19'999);
  if (choice < 30) {
    rig.write(adc_ctrl, random.byte() | (random.percent(70) ? 1 : 0));
  } else if (choice < 33) {
    rig.write(commands,
              random.pick<int>({enable, enable | raw_mode, enable | debug, random.byte()}));
  } else if (choice < 60) {
    rig.write(block_size + random.between(0, 2), random.pick<int>({0, 1, 9, random.byte()}));
  } else if (choice < 100) {
    rig.write(random.byte() | 0x80, random.byte());
  } else if (choice < 1000) {
    rig.read(random.between(flags - 1, mode + 1));
  } else if (choice < 1500) {
    rig.fetch(random.pick<int>({read_pointer, qwords, random.byte()}));
  } else if (random.percent(pop_percent)) {
    rig.pop();
  } else {
    rig.run_clocks(1);
  }
}

TEST(Audio, FollowsAnyRegisterAccessAtAnyMoment) {
  check::CoverGroup::take_all();
  expect_no_mismatch([] {
    for (int seed = 0; seed < model::cases(12); ++seed) {
      SCOPED_TRACE(seed);
      Random random(seed);
      AudioRig rig(seed);
      rig.start({});
      const int pop_percent = random.pick({0, 1, 10});
      for (const std::int16_t sample : hostile_sound(seed, 3000)) {
        rig.offer(sample);
        for (int i = 0; i < clocks_a_sample; ++i) act_at_random(rig, random, pop_percent);
      }
      rig.reset();
      for (int address = flags; address <= mode; ++address) rig.read(address);
    }
  });
  EXPECT_EQ(holes("adpcm/"), "");
}

TEST(Audio, ScoreboardNamesEachKindOfFault) {
  const auto planted = [](check::Slice slice) {
    AudioRig rig(6);
    rig.start({});
    rig.play(Sound(7, 1000));
    rig.plant = [slice](check::ChipTaps& taps) { taps.audio.bits ^= slice.put(1); };
    const check::Mismatch found = mismatch_of([&] { rig.play(Sound(4, -3000)); });
    EXPECT_EQ(found.stage, "adpcm");
    return found.fault;
  };
  using At = check::AudioTap::At;
  EXPECT_EQ(planted(At::ring_byte), check::Fault::wrong);
  EXPECT_EQ(planted(At::ring_address), check::Fault::wrong);
  EXPECT_EQ(planted(At::ring_valid), check::Fault::unexpected);
  EXPECT_EQ(planted(At::timestamp), check::Fault::wrong);
  EXPECT_EQ(planted(At::takes_sample), check::Fault::hang);
}

}  // namespace
}  // namespace pixlock::test
