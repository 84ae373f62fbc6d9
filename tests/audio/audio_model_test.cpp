// The audio model against libsndfile, sox and ffmpeg.
#include <sndfile.h>

#include <cmath>
#include <cstdlib>
#include <cstring>

#include "cmodel/audio/adpcm.hpp"
#include "harness/media/writers.hpp"
#include "tests/audio/sounds.hpp"
#include "tests/support/scratch.hpp"

namespace pixlock::test {
namespace {

using model::AudioCoding;

class AudioFiles : public Scratch {
 protected:
  model::Bytes encoded_by_libsndfile(const Sound& sound) {
    SF_INFO info{.samplerate = 8000, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_IMA_ADPCM};
    SNDFILE* file = sf_open((folder / "theirs.wav").c_str(), SFM_WRITE, &info);
    sf_write_short(file, sound.data(), static_cast<sf_count_t>(sound.size()));
    sf_close(file);
    const std::string wav = content("theirs.wav");
    return {wav.begin() + static_cast<int>(wav.find("data")) + 8, wav.end()};
  }

  // `command` turns in.wav into out.raw.
  Sound decoded_by(const std::string& command, const model::Bytes& bytes,
                   const model::AudioSettings& settings) {
    WavWriter writer(folder / "in.wav", settings.bits(), settings.block_bytes());
    writer.write(bytes);
    writer.commit();
    EXPECT_EQ(std::system(("cd '" + folder.string() + "' && " + command).c_str()), 0) << command;
    const std::string raw = content("out.raw");
    Sound sound(raw.size() / 2);
    std::memcpy(sound.data(), raw.data(), 2 * sound.size());
    return sound;
  }
};

Sound speech_and_worse() {
  Sound sound = speech();
  const Sound hostile = hostile_sound(1, 20'000);
  sound.insert(sound.end(), hostile.begin(), hostile.end());
  return sound;
}

// libsndfile fills a last, partial block with samples, and the chip with codes.
TEST_F(AudioFiles, FourBitBlocksEqualLibsndfiles) {
  Sound sound = speech_and_worse();
  sound.resize(sound.size() / 505 * 505);
  EXPECT_EQ(model::encode_audio(sound), encoded_by_libsndfile(sound));
}

TEST_F(AudioFiles, SoxDecodesFourBitsAsTheModelDoes) {
  for (const int samples : {505, 33, 1017}) {
    const model::AudioSettings settings{AudioCoding::adpcm4, samples};
    const model::Bytes bytes = model::encode_audio(speech_and_worse(), settings);
    EXPECT_EQ(decoded_by("sox -V1 in.wav -e signed -b 16 out.raw", bytes, settings),
              model::decode_audio(bytes, settings));
  }
}

TEST_F(AudioFiles, FfmpegDecodesTwoBitsAsTheModelDoes) {
  const model::AudioSettings settings{AudioCoding::adpcm2, 497};
  const model::Bytes bytes = model::encode_audio(speech_and_worse(), settings);
  EXPECT_EQ(decoded_by("ffmpeg -nostdin -v error -i in.wav -f s16le out.raw", bytes, settings),
            model::decode_audio(bytes, settings));
}

double snr_db(const Sound& sound, const model::AudioSettings& settings) {
  const Sound decoded = model::decode_audio(model::encode_audio(sound, settings), settings);
  double signal = 0;
  double noise = 0;
  for (std::size_t i = 0; i < sound.size(); ++i) {
    signal += std::pow(sound[i], 2);
    noise += std::pow(sound[i] - decoded.at(i), 2);
  }
  return 10 * std::log10(signal / noise);
}

TEST(AudioModel, SpeechSurvives) {
  const double four = snr_db(speech(), {AudioCoding::adpcm4, 505});
  const double two = snr_db(speech(), {AudioCoding::adpcm2, 497});
  RecordProperty("snr_db", std::to_string(four) + " " + std::to_string(two));
  EXPECT_GT(four, 18);
  EXPECT_GT(two, 9);
  const model::AudioSettings raw{AudioCoding::raw};
  EXPECT_EQ(model::decode_audio(model::encode_audio(speech(), raw), raw), speech());
}

// The examples of the data sheet's 7.3.1 and 7.5.3.1.
TEST(AudioModel, BlocksHaveTheStatedSizesAndPadding) {
  EXPECT_EQ((model::AudioSettings{AudioCoding::adpcm4, 505}.block_bytes()), 256);
  EXPECT_EQ((model::AudioSettings{AudioCoding::adpcm2, 505}.block_bytes()), 130);
  EXPECT_EQ((model::AudioSettings{AudioCoding::adpcm2, 32}.block_samples()), 33);

  Sound sound(489, 20'000);
  for (std::size_t i = 0; i < sound.size(); i += 2) sound[i] = -20'000;
  const model::Bytes bytes = model::encode_audio(sound);
  ASSERT_EQ(bytes.size(), 256U);
  EXPECT_NE(bytes[247], 0);
  EXPECT_EQ(model::Bytes(bytes.begin() + 248, bytes.end()), model::Bytes(8, 0));
}

TEST(AudioModel, DecodesAnyBytes) {
  Random random(1);
  model::Bytes bytes;
  for (int size = 0; size < 600; ++size, bytes.push_back(random.byte())) {
    const int rest = size % 256;
    const std::size_t samples = size / 256 * 505 + (rest < 2 ? 0 : 1 + 2 * std::max(rest - 4, 0));
    ASSERT_EQ(model::decode_audio(bytes).size(), samples);
  }
}

}  // namespace
}  // namespace pixlock::test
