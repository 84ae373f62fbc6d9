#include "harness/media/bayer/packing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "harness/media/bayer/raw_facts.hpp"

namespace pixlock {
namespace {

// The earlier one wins a tie.
constexpr std::array<Packing, 5> all_packings{{
    {"plain", "little-endian words", 16},
    {"plain", "bytes", 8},
    {"big-endian", "big-endian words", 16},
    {"mipi", "MIPI RAW10", 10},
    {"mipi", "MIPI RAW12", 12},
}};

// How many samples are looked at, to tell the packing and to tell the depth.
constexpr std::int64_t packing_evidence = 1 << 21;
constexpr std::int64_t depth_evidence = 1 << 26;

struct Reading {
  Packing packing;
  unsigned used = 0;  // the OR of the samples
  // The share of the file that would remain, were each sample coded as its difference from the last
  // of its colour. A picture compresses best when it is read rightly.
  double cost = 0;
};

// Leaves `source` where it was.
Reading try_reading(ByteSource& source, Size size, const Packing& packing, std::int64_t samples) {
  const std::int64_t row_bytes = packing.frame_bytes({size.width, 1});
  const std::int64_t rows =
      std::min<std::int64_t>(source.remaining().value_or(0) / row_bytes, samples / size.width);
  Reading reading{packing};
  std::vector<std::uint16_t> row(size.width);
  std::int64_t differences = 0;
  for (std::int64_t y = 0; y < rows; ++y) {
    reading.used |= packing.read_row(source, row);
    for (int x = 2; x < size.width; ++x) differences += std::abs(row[x] - row[x - 2]);
  }
  source.skip(-rows * row_bytes);
  constexpr double twice_e = 5.44;  // the entropy of a Laplace distribution is log2(2e * mean)
  reading.cost = std::log2(1 + twice_e * differences / (rows * size.width)) / packing.stored_bits;
  return reading;
}

Reading likeliest_reading(ByteSource& source, Size size, const std::vector<Packing>& packings) {
  std::vector<Reading> readings(packings.size());
  std::ranges::transform(packings, readings.begin(), [&](const Packing& packing) {
    return try_reading(source, size, packing, packing_evidence);
  });
  return try_reading(source, size, std::ranges::min(readings, {}, &Reading::cost).packing,
                     depth_evidence);
}

bool agrees_with(const Packing& packing, std::string_view option, std::optional<int> bits) {
  if (option != "auto" && option != packing.option) return false;
  if (!bits || option == "big-endian") return true;
  return packing.stored_bits == 16 ? *bits > 8 : *bits == packing.stored_bits;
}

int depth_read(const Reading& reading) {
  return reading.packing.stored_bits == 16 ? depth_of(reading.used) : reading.packing.stored_bits;
}

std::string suggest_reading(const Reading& reading) {
  const int least = std::min(reading.packing.stored_bits, 10);  // --bits 8 would ask for bytes
  return fmt::format("it probably holds {}; give --packing {} --bits {}",
                     reading.packing.description, reading.packing.option,
                     std::max(least, depth_read(reading)));
}

// `whole` are the packings that the length would fit.
[[noreturn]] void refuse_length(ByteSource& source, Size size, const std::vector<Packing>& allowed,
                                const std::vector<Packing>& whole) {
  const std::uint64_t length = source.remaining().value_or(0);
  std::vector<std::string> frames;
  std::string cure = "check --size, and that the file has no header or padding";
  std::vector<std::string> heights;
  for (const Packing& packing : allowed) {
    frames.push_back(fmt::format("{} as {}", packing.frame_bytes(size), packing.description));
    const std::uint64_t row_bytes = packing.frame_bytes({size.width, 1});
    if (length % row_bytes == 0 && packing.option != "big-endian")
      heights.push_back(
          fmt::format("{}x{} as {}", size.width, length / row_bytes, packing.description));
  }
  if (!heights.empty()) cure += fmt::format(". It would fit {}", fmt::join(heights, ", or "));
  if (!whole.empty()) cure = suggest_reading(likeliest_reading(source, size, whole));
  source.refuse(
      fmt::format("its {} bytes are no whole number of {} frames, each of which takes {}: {}",
                  length, to_string(size), fmt::join(frames, ", "), cure));
}

}  // namespace

std::uint64_t Packing::frame_bytes(Size size) const {
  const std::uint64_t row_bits = std::uint64_t(size.width) * stored_bits;
  return row_bits % 8 == 0 ? row_bits / 8 * size.height : 0;
}

unsigned Packing::read_row(ByteSource& source, std::span<std::uint16_t> row) const {
  model::Bytes bytes(row.size() * stored_bits / 8);
  if (source.read(bytes) != bytes.size()) source.refuse("it is truncated");
  const std::size_t high = option == "big-endian" ? 0 : 1;
  unsigned used = 0;
  // MIPI has the top bytes of four or two samples, and then one byte with their low bits.
  for (std::size_t x = 0; x < row.size(); ++x) {
    row[x] = stored_bits == 8    ? bytes[x]
             : stored_bits == 10 ? bytes[x + x / 4] << 2 | (bytes[x / 4 * 5 + 4] >> x % 4 * 2 & 3)
             : stored_bits == 12 ? bytes[x + x / 2] << 4 | (bytes[x / 2 * 3 + 2] >> x % 2 * 4 & 15)
                                 : bytes[2 * x + high] << 8 | bytes[2 * x + 1 - high];
    used |= row[x];
  }
  return used;
}

SampleFormat choose_format(ByteSource& source, Size size, std::string_view option,
                           std::optional<int> bits, std::vector<std::string>& remarks) {
  std::vector<Packing> allowed;   // by the options
  std::vector<Packing> whole;     // by the length
  std::vector<Packing> possible;  // by both
  for (const Packing& packing : all_packings) {
    if (packing.frame_bytes(size) == 0) continue;
    const bool agrees = agrees_with(packing, option, bits);
    const bool divides = source.remaining().value_or(0) % packing.frame_bytes(size) == 0;
    if (agrees) allowed.push_back(packing);
    if (divides) whole.push_back(packing);
    if (agrees && divides) possible.push_back(packing);
  }
  if (allowed.empty())
    source.refuse(
        "--packing mipi needs 10 bits and a width that is a multiple of 4, or 12 bits and an even "
        "width");
  if (possible.empty()) refuse_length(source, size, allowed, whole);

  if (!bits) {
    const Reading best = likeliest_reading(source, size, possible);
    remarks.push_back(fmt::format("taken as {} bits in {}, by its length and content",
                                  depth_read(best), best.packing.description));
    return {best.packing, depth_read(best)};
  }
  Reading reading = try_reading(source, size, possible[0], depth_evidence);
  if (reading.used >> *bits != 0) {
    reading = likeliest_reading(source, size, whole);
    const bool fits = reading.used >> *bits == 0 && agrees_with(reading.packing, option, bits);
    if (!fits && std::string_view(reading.packing.description) == possible[0].description)
      source.refuse(explain_excess(reading.used, *bits));
    if (!fits)
      source.refuse(
          fmt::format("its samples do not fit {} bits: {}", *bits, suggest_reading(reading)));
  }
  if (option == "auto" && reading.packing.option != "plain")
    remarks.push_back(
        fmt::format("taken as {}, by its length and content", reading.packing.description));
  return {reading.packing, *bits};
}

}  // namespace pixlock
