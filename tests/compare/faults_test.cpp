// Each classic fault is named, and nothing else is taken for one.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "harness/base/random.hpp"
#include "harness/compare/comparer.hpp"
#include "harness/media/input.hpp"
#include "tests/compare/faulty_encoder.hpp"
#include "tests/support/environment.hpp"

namespace pixlock::test {
namespace {

using model::Picture;
using model::Sampling;

struct Bug {
  const char* name;
  std::string cause;  // empty if it is no classic fault
  const char* words;  // of the diagnosis
  std::function<void(FaultyEncoder&)> plant;
};

template <class Block>
void transpose(Block& block) {
  for (int i = 0; i < 64; ++i) {
    if (i % 8 > i / 8) std::swap(block[i], block[i % 8 * 8 + i / 8]);
  }
}

template <class Block>
void to_rows(Block& block) {
  const Block sequence = block;
  for (int k = 0; k < 64; ++k) block[model::zigzag[k]] = sequence[k];
}

// In the order of the stream, so what leaves one line enters the next.
auto delay(int dx, int dy) {
  return [=](Picture& picture) {
    for (model::Plane& plane : picture.planes) {
      const int across = dx * plane.width / picture.format.width;
      const int down = dy * plane.height / picture.format.height;
      const int count = (down * plane.width + across) % std::ssize(plane.samples);
      std::rotate(plane.samples.rbegin(), plane.samples.rbegin() + count, plane.samples.rend());
    }
  };
}

auto unstuff(int times) {
  return [=](model::Bytes& scan) {
    for (int i = 1, left = times; i < std::ssize(scan) && left > 0; ++i) {
      if (scan[i - 1] != 0xFF || scan[i] != 0) continue;
      scan.erase(scan.begin() + i);
      --left;
    }
  };
}

const std::vector<Bug> bugs{
    {"dc_over_frames", "dc_not_reset_at_frame", "not reset at the start of a frame",
     [](auto& e) { e.resets_at_frame = false; }},
    {"dc_over_restarts", "dc_not_reset_at_restart", "not reset at a restart marker",
     [](auto& e) { e.resets_at_restart = false; }},
    {"samples_transposed", "transposed_block", "before the quantizer",
     [](auto& e) { e.on_samples = transpose<model::SampleBlock>; }},
    {"zigzag_starts_downward", "transposed_block", "after the quantizer",
     [](auto& e) {
       e.on_values = [](auto& values, int) {
         to_rows(values);
         transpose(values);
         const auto rows = values;
         for (int k = 0; k < 64; ++k) values[k] = rows[model::zigzag[k]];
       };
     }},
    {"no_zigzag", "wrong_zigzag", "row by row",
     [](auto& e) { e.on_values = [](auto& values, int) { to_rows(values); }; }},
    {"zigzag_typo", "wrong_zigzag", "7 holds u=1 v=2",
     [](auto& e) { e.on_values = [](auto& values, int) { std::swap(values[7], values[8]); }; }},
    {"chroma_swapped", "swapped_chroma", "Cb and Cr",
     [](auto& e) {
       e.on_picture = [](Picture& picture) {
         std::reverse(picture.planes.begin() + 1, picture.planes.end());
       };
     }},
    {"other_quality", "wrong_quantization_table", "quality 35",
     [](auto& e) { e.used = FaultyEncoder(35).used; }},
    {"tables_in_rows", "wrong_quantization_table", "natural order",
     [](auto& e) {
       to_rows(e.declared.luma);
       to_rows(e.declared.chroma);
     }},
    {"luma_table_for_all", "wrong_quantization_table", "luma table for chroma",
     [](auto& e) { e.used.chroma = e.used.luma; }},
    {"table_typo", "wrong_quantization_table", "at luma u=0 v=1",
     [](auto& e) { e.used.luma[2] = e.used.luma[2] / 3 + 1; }},
    {"luma_codes_for_all", "wrong_huffman_table", "standard luma tables",
     [](auto& e) { e.chroma_codes = false; }},
    {"no_level_shift", "missing_level_shift", "128 is not subtracted",
     [](auto& e) { e.on_coefficients = [](auto& block) { block[0] += 64 * 128; }; }},
    {"signed_samples", "missing_level_shift", "taken as negative",
     [](auto& e) {
       e.on_samples = [](auto& samples) {
         for (auto& sample : samples) sample ^= 0x80;
       };
     }},
    {"late_by_two_pixels", "shifted_picture", "dx=2 dy=0",
     [](auto& e) { e.on_picture = delay(2, 0); }},
    {"late_by_two_lines", "shifted_picture", "dx=0 dy=2",
     [](auto& e) { e.on_picture = delay(0, 2); }},
    {"never_stuffs", "unstuffed_ff", "not stuffed", [](auto& e) { e.on_scan = unstuff(INT_MAX); }},
    {"once_unstuffed", "unstuffed_ff", "not stuffed", [](auto& e) { e.on_scan = unstuff(1); }},
    {"no_flush", "lost_tail_bits", "tail bits are lost", [](auto& e) { e.flushes = false; }},
    {"last_word_lost", "lost_tail_bits", "tail bits are lost",
     [](auto& e) {
       e.on_scan = [](auto& scan) {
         for (int i = 0; i < 2 && !scan.empty(); ++i) scan.pop_back();
         if (!scan.empty() && scan.back() == 0xFF) scan.pop_back();
       };
     }},
    {"markers_from_one", "restart_marker_order", "out of order",
     [](auto& e) { e.marker_number = [](int count) { return count + 1; }; }},
    {"markers_wrap_early", "restart_marker_order", "out of order",
     [](auto& e) { e.marker_number = [](int count) { return count % 4; }; }},

    {"inverted", "", "",
     [](auto& e) {
       e.on_samples = [](auto& samples) {
         for (auto& sample : samples) sample = ~sample;
       };
     }},
    {"mirrored_blocks", "", "",
     [](auto& e) { e.on_samples = [](auto& samples) { std::ranges::reverse(samples); }; }},
    {"stuck_sample_bit", "", "",
     [](auto& e) {
       e.on_samples = [](auto& samples) {
         for (auto& sample : samples) sample |= 16;
       };
     }},
    {"last_sample_stale", "", "",
     [](auto& e) { e.on_samples = [](auto& samples) { samples[63] = samples[0]; }; }},
    {"dc_offset", "", "",
     [](auto& e) { e.on_coefficients = [](auto& block) { block[0] -= 64 * 20; }; }},
    {"coefficient_lost", "", "",
     [](auto& e) { e.on_values = [](auto& values, int) { values[4] = 0; }; }},
    {"wrong_sign", "", "",
     [](auto& e) { e.on_values = [](auto& values, int) { values[1] = -values[1]; }; }},
    {"narrow_word", "", "",
     [](auto& e) {
       e.on_coefficients = [](auto& block) {
         for (auto& value : block) value %= 1024;
       };
     }},
    {"one_block_wrong", "", "",
     [](auto& e) {
       e.on_values = [](auto& values, int index) { values[5] += index == 2 ? 9 : 0; };
     }},
    {"truncating_quantizer", "", "",
     [](auto& e) {
       e.on_coefficients = [step = 8 * e.used.luma[0]](auto& block) {
         block[0] -= block[0] % step;
       };
     }},
    {"upside_down", "", "",
     [](auto& e) {
       e.on_picture = [](Picture& picture) {
         for (auto& plane : picture.planes) std::ranges::reverse(plane.samples);
       };
     }},
};

Picture photograph(const char* name, Sampling sampling) {
  return read_picture(real_media(name), FitLimits::exactly({144, 96, sampling}));
}

// The first that is more than rounding, in two frames.
std::optional<check::Mismatch> first_fault(FaultyEncoder encoder,
                                           const std::array<Picture, 2>& frames) {
  Comparer comparer(0);
  for (int frame = 0; frame < 2; ++frame) {
    const auto found =
        comparer.compare(frame, source_of(frames[frame]), encoder.encode(frames[frame]));
    if (found && !(found->only_rounding && encoder.dct == textbook_dct)) return found->mismatch;
  }
  return {};
}

class Planted : public testing::TestWithParam<std::size_t> {
 protected:
  FaultyEncoder faulty(int quality, int restart_interval, bool inexact) const {
    FaultyEncoder encoder(quality, restart_interval);
    if (inexact) encoder.dct = textbook_dct;
    bug.plant(encoder);
    return encoder;
  }

  const Bug& bug = bugs[GetParam()];
};

TEST_P(Planted, IsNamedOnPhotographsIfItIsClassic) {
  for (const Sampling sampling : {Sampling::yuv422, Sampling::yuv420}) {
    const std::array frames{photograph("astronaut.png", sampling),
                            photograph("coffee.png", sampling)};
    for (const bool inexact : {false, true}) {
      SCOPED_TRACE(fmt::format("sampling {}, inexact {}", int(sampling), inexact));
      const auto found = first_fault(faulty(85, 5, inexact), frames);
      if (inexact && std::string_view(bug.name) == "truncating_quantizer" && !found) continue;
      ASSERT_TRUE(found);
      const check::Mismatch mismatch = found.value_or(check::Mismatch{});
      EXPECT_EQ(mismatch.cause, bug.cause) << mismatch.diagnosis;
      EXPECT_NE(mismatch.diagnosis.find(bug.words), std::string::npos) << mismatch.diagnosis;
    }
  }
}

// A flat or tiny picture may not tell one fault from another, and then nothing is to be said.
TEST_P(Planted, IsNeverTakenForAnotherFault) {
  for (int seed = 0; seed < (nightly() ? 400 : 32); ++seed) {
    Random random(seed, GetParam());
    const Pattern pattern = all_patterns()[seed % all_patterns().size()];
    const model::Format format{2 * random.between(4, 32), random.between(8, 48),
                               random.pick({Sampling::mono, Sampling::yuv422, Sampling::yuv420})};
    const auto found = first_fault(
        faulty(random.pick({20, 50, 75, 90}), random.pick({0, 1, 3}), random.percent(30)),
        {make_pattern(pattern, format, seed, 0), make_pattern(pattern, format, seed, 1)});
    if (!found || found->cause.empty()) continue;
    EXPECT_EQ(found->cause, bug.cause)
        << "seed " << seed << ", " << pattern_name(pattern) << " " << format.width << "x"
        << format.height << ": " << found->diagnosis;
  }
}

INSTANTIATE_TEST_SUITE_P(Bugs, Planted, testing::Range<std::size_t>(0, bugs.size()),
                         [](const auto& test) { return std::string(bugs[test.param].name); });

TEST(Comparer, MatchesTheModelAtAnySizeQualityAndRestartInterval) {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const model::Format format{random.between(1, 50), random.between(1, 40), Sampling(seed % 3)};
    const Picture picture =
        make_pattern(all_patterns()[seed % all_patterns().size()], format, seed);
    const FaultyEncoder sound(random.between(1, 100), random.pick({0, 1, 2, 7}));
    Comparer comparer(0);
    EXPECT_FALSE(comparer.compare(0, source_of(picture), model::encode_jfif(picture, sound.used)))
        << seed;
    EXPECT_GE(comparer.compared(), format.width * format.height);
  }
}

TEST(Comparer, NamesTheBlockAndCoefficientOfAnyOneError) {
  const Picture picture = photograph("chelsea.png", Sampling::yuv420);
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const int block = random.between(0, model::block_count(picture.format) - 1);
    const int k = random.between(0, 63);
    const int error = random.pick({-30, -2, -1, 1, 3});
    FaultyEncoder encoder(75, seed % 3);
    encoder.on_values = [&](auto& values, int index) { values[k] += index == block ? error : 0; };
    const model::Bytes file = encoder.encode(picture);
    const Difference found =
        Comparer(std::abs(error) - 1).compare(4, source_of(picture), file).value_or(Difference{});
    const check::Place& place = found.mismatch.place;
    const model::BlockPlace due = model::block_place(picture.format, block);
    const int scale = due.component == 0 ? 1 : 2;
    EXPECT_EQ(std::tuple(place.frame, place.block, place.component, place.x, place.y, place.cell),
              std::tuple(4, block, due.component, scale * due.x, scale * due.y, model::zigzag[k]));
    EXPECT_EQ(found.mismatch.cause, "");
    EXPECT_EQ(found.only_rounding, std::abs(error) == 1);
    EXPECT_FALSE(Comparer(std::abs(error)).compare(0, source_of(picture), file));
  }
}

TEST(Comparer, FindsAFileCutAnywhereAtThatByte) {
  const Picture picture = make_pattern(Pattern::scene, {32, 16}, 1);
  const model::Bytes file = FaultyEncoder(90, 1).encode(picture);
  for (std::size_t length = 0; length < file.size(); ++length) {
    const Difference found = Comparer(0)
                                 .compare(0, source_of(picture), FileBytes(file).first(length))
                                 .value_or(Difference{});
    EXPECT_EQ(found.mismatch.fault, check::Fault::missing) << length;
    EXPECT_EQ(found.byte, length);
    EXPECT_EQ(found.mismatch.cause, "");
    EXPECT_FALSE(found.unsupported);
  }
}

TEST(Comparer, NamesNoFaultForAFlippedBit) {
  const Picture picture = photograph("coffee.png", Sampling::yuv422);
  for (int seed = 0; seed < (nightly() ? 2000 : 100); ++seed) {
    Random random(seed);
    FaultyEncoder encoder(75);
    encoder.on_scan = [&](auto& scan) {
      scan[random.between(0, std::ssize(scan) - 12)] ^= 1 << seed % 8;
    };
    const auto found = Comparer(0).compare(0, source_of(picture), encoder.encode(picture));
    EXPECT_EQ(found ? found->mismatch.cause : "a match", "") << seed;
  }
}

TEST(Comparer, NamesNoFaultForAnotherPicture) {
  const model::Bytes file = FaultyEncoder(75).encode(photograph("coffee.png", Sampling::yuv422));
  const auto found =
      Comparer(0).compare(0, source_of(photograph("chelsea.png", Sampling::yuv422)), file);
  EXPECT_EQ(found ? found->mismatch.diagnosis : "a match", "");
}

}  // namespace
}  // namespace pixlock::test
