#include <gtest/gtest.h>
#include <sndfile.h>

#include <cmath>
#include <numbers>

#include "cmodel/audio/adpcm.hpp"
#include "harness/media/audio_input.hpp"
#include "harness/media/writers.hpp"
#include "tests/support/scratch.hpp"

namespace pixlock::test {
namespace {

double tone_at(double hz, double seconds) {
  return 0.5 * std::sin(2 * std::numbers::pi * hz * seconds);
}

class Sound : public Scratch {
 protected:
  // A quarter of a second.
  std::string tone(double hz, int rate, int channels, int encoding) {
    SF_INFO info{.samplerate = rate, .channels = channels, .format = SF_FORMAT_WAV | encoding};
    SNDFILE* sound = sf_open((folder / "tone").c_str(), SFM_WRITE, &info);
    std::vector<double> samples(rate / 4 * channels);
    for (int i = 0; i < std::ssize(samples); ++i) {
      const int frame = i / channels;
      samples[i] = tone_at(hz, double(frame) / rate);
    }
    sf_write_double(sound, samples.data(), std::ssize(samples));
    sf_close(sound);
    return folder / "tone";
  }
};

// Away from the ends, where the tone starts and stops abruptly.
double worst_error(const std::vector<std::int16_t>& samples, double hz) {
  double worst = 0;
  for (int i = 100; i < std::ssize(samples) - 100; ++i)
    worst = std::max(worst, std::abs(samples[i] - 32768 * tone_at(hz, i / 8000.0)));
  return worst;
}

TEST_F(Sound, AnyRateKeepsLengthLevelAndPhase) {
  for (const int rate : {4000, 8000, 16000, 44100, 96000}) {
    for (const int encoding : {SF_FORMAT_PCM_24, SF_FORMAT_FLOAT}) {
      const auto samples =
          read_audio(tone(1000, rate, encoding == SF_FORMAT_FLOAT ? 6 : 1, encoding));
      EXPECT_EQ(samples.size(), 2000) << rate;
      EXPECT_LT(worst_error(samples, 1000), 4) << rate;
    }
  }
}

TEST_F(Sound, SpeechBandPassesAndAliasesDoNot) {
  EXPECT_LT(worst_error(read_audio(tone(3400, 44100, 2, SF_FORMAT_PCM_16)), 3400), 16);
  EXPECT_LT(worst_error(read_audio(tone(4100, 44100, 2, SF_FORMAT_PCM_16)), 0), 16);
  EXPECT_TRUE(has(AudioInput(folder / "tone").note(), "44100 Hz stereo converted to 8000 Hz mono"));
}

TEST_F(Sound, WhatWeWriteLibsndfileReads) {
  std::vector<std::int16_t> samples{-32768, 32767};
  while (samples.size() < 3000)
    samples.push_back(30000 * tone_at(440, double(samples.size()) / 8000));
  for (const model::AudioCoding coding : {model::AudioCoding::raw, model::AudioCoding::adpcm4}) {
    const model::AudioSettings settings{coding};
    const model::Bytes stored = model::encode_audio(samples, settings);
    WavWriter writer(folder / "a.wav", settings.bits(), settings.block_bytes());
    writer.write(stored);
    writer.commit();
    EXPECT_EQ(read_audio(folder / "a.wav"), model::decode_audio(stored, settings));
    EXPECT_EQ(AudioInput(folder / "a.wav").note(), "");
  }
}

TEST_F(Sound, RefusalsNameTheCause) {
  WavWriter(folder / "silent.wav", 16).commit();
  EXPECT_TRUE(
      has(refusal([&] { read_audio(folder / "silent.wav"); }), "silent.wav: it holds no samples"));
  EXPECT_TRUE(has(refusal([&] { read_audio(file("a", std::string())); }), "a: it is empty"));
  EXPECT_TRUE(has(refusal([&] { read_audio(file("b", std::string(99, 'x'))); }),
                  "b: cannot read it as sound"));
  EXPECT_TRUE(has(refusal([&] { read_audio(folder / "c"); }), "c: No such file"));
  EXPECT_TRUE(has(refusal([&] { read_audio(tone(1, 40, 1, SF_FORMAT_PCM_16)); }), "40 Hz"));
}

}  // namespace
}  // namespace pixlock::test
