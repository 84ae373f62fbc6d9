#include "harness/compare/difference.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/compare/stream_faults.hpp"
#include "harness/compare/tally.hpp"

namespace pixlock::compare {
namespace {

// Fewer bytes could decode with other Huffman tables by chance.
constexpr std::size_t least_scan_bytes = 8;

Difference difference_at(std::size_t byte, const Block* block, std::string expected,
                         std::string actual) {
  Difference found{
      {.stage = "encoder", .expected = std::move(expected), .actual = std::move(actual)}, byte};
  check::Place& place = found.mismatch.place;
  if (block != nullptr) place = {-1, block->index, block->component, block->x, block->y};
  place.byte = int(byte);
  place.item = fmt::format("byte {} of the file", byte);
  return found;
}

Difference named(Difference found, const Cause& cause) {
  found.mismatch.cause = cause.key;
  found.mismatch.diagnosis = cause.words + (cause.detail.empty() ? "" : " " + cause.detail);
  return found;
}

template <class Array>
check::Grid zigzag_grid(const char* title, const Array& values) {
  check::Grid grid{title};
  for (int k = 0; k < 64; ++k) grid.cells[model::zigzag[k]] = values[k];
  return grid;
}

Difference wrong_coefficient(const Case& failed, const Conversion& conversion, const Block& block,
                             int limit) {
  const Frame& frame = failed.frame;
  const Spectrum spectrum = frame.spectrum(conversion, block);
  const Values expected = quantized(spectrum, frame.steps(block));
  int k = 0;
  while (std::abs(block.values[k] - expected[k]) <= limit) ++k;
  const Decoded part = read_jpeg(failed.file, frame.file.header.size, failed.earlier.header,
                                 {.stop_block = block.index, .stop_coefficient = k});
  Difference found = difference_at(part.broken ? part.broken->byte : 0, &block,
                                   std::to_string(expected[k]), std::to_string(block.values[k]));
  check::Mismatch& mismatch = found.mismatch;
  mismatch.place.cell = model::zigzag[k];
  mismatch.place.item =
      fmt::format("coefficient {} (zigzag {}), at {}", frequencies(k), k, mismatch.place.item);
  const int step = frame.steps(block)[k];
  mismatch.inputs = {fmt::format("The model's DCT gives {:.3f}, and the step is {}: {:.3f}.",
                                 spectrum[k] / 8.0, step, spectrum[k] / (8.0 * step))};
  const model::SampleBlock samples = frame.samples(conversion, block);
  mismatch.grids = {{"samples in", {samples.begin(), samples.end()}, 8, false},
                    zigzag_grid("the header's table", frame.steps(block)),
                    zigzag_grid("expected", expected),
                    zigzag_grid("actual", block.values)};
  return found;
}

Difference broken_file(const Decoded& file, const Break& broken) {
  using Kind = Break::Kind;
  Difference found = difference_at(broken.byte, file.broken_block ? &*file.broken_block : nullptr,
                                   broken.expected, broken.actual);
  found.unsupported = broken.kind == Kind::unsupported;
  check::Mismatch& mismatch = found.mismatch;
  if (broken.kind == Kind::ended) {
    mismatch.fault = check::Fault::missing;
    mismatch.diagnosis = "The file ends too soon.";
  } else if (broken.kind == Kind::surplus) {
    mismatch.fault = check::Fault::unexpected;
    mismatch.diagnosis = "The scan goes on where a marker is due.";
  } else if (broken.kind == Kind::size) {
    mismatch.diagnosis =
        "The header gives another size than that of the source, which is never resized.";
  } else {
    mismatch.diagnosis = file.broken_block ? "The scan breaks here." : "The header is wrong.";
  }
  return found;
}

Difference misnumbered_marker(const Decoded::Flaw& flaw, const Earlier& earlier) {
  const bool counts_on = flaw.block.interval == 1 && (flaw.actual & 7) == earlier.restarts % 8 &&
                         earlier.restarts != 0;
  return named(
      difference_at(flaw.byte, &flaw.block, marker_name(flaw.expected), marker_name(flaw.actual)),
      {"restart_marker_order", "The restart markers are numbered out of order.",
       counts_on ? "This number follows the last of the frame before, but each scan starts at RST0."
                 : "They must count from RST0 to RST7, and round again."});
}

// A fault that another way of reading undoes. `seen` is how it looks to a decoder.
std::optional<Difference> misread(const Case& failed, const Difference& seen, int slack,
                                  Fit& plain) {
  const SourcePicture& source = failed.frame.sampler.source;
  for (const auto& [reading, cause] : misreadings()) {
    const Decoded file = read_jpeg(failed.file, source.size(), failed.earlier.header, reading);
    const bool shows = reading.stuffing != Reading{}.stuffing ? file.unstuffed.has_value()
                                                              : file.scan_bytes >= least_scan_bytes;
    if (file.broken || !shows) continue;
    const Frame frame(source, file);
    const Fit fit =
        likeliest(fit_each(frame, frame.blocks, faultless(frame), failed.conversions, slack, true));
    if (!fit.holds()) continue;
    plain = fit;
    if (!file.unstuffed) return named(seen, cause);
    const Decoded::Flaw& flaw = *file.unstuffed;
    return named(
        difference_at(flaw.byte, &flaw.block, "FF 00", fmt::format("FF {:02X}", flaw.actual)),
        cause);
  }
  return {};
}

// What a decoder meets first, leaving aside what may be rounding.
Difference symptom(const Case& failed, const Conversion& conversion, const Tally& tally) {
  const Decoded& file = failed.frame.file;
  if (tally.first_wrong != nullptr)
    return wrong_coefficient(failed, conversion, *tally.first_wrong, tally.limit);
  if (file.broken) return broken_file(file, *file.broken);
  return misnumbered_marker(file.misnumbered.value_or(Decoded::Flaw{}), failed.earlier);
}

int steps_of_a_level(const FileHeader& header) {
  int finest = INT_MAX;
  for (const FileHeader::Component& component : header.components)
    finest = std::min<int>(finest, std::ranges::min(component.steps));
  return 1 + static_cast<int>(one_level) / finest;
}

// A fault may change which conversion fits, and so `plain` and its `tally`.
Difference diagnose(const Case& failed, Fit& plain, Tally& tally, int slack) {
  const Frame& frame = failed.frame;
  const Decoded& file = frame.file;
  Difference seen = symptom(failed, plain.conversion, tally);
  if (file.broken && file.blocks.empty() && !file.broken_block) return seen;
  if (!plain.holds() || file.broken) {
    if (const auto found = misread(failed, seen, slack, plain)) return *found;
  }
  if (tally.first_wrong == nullptr) {
    const std::optional<int> lost = lost_tail_bits(frame, plain.conversion, slack);
    if (!lost) return seen;
    seen.mismatch.fault = check::Fault::missing;
    return named(
        seen, {"lost_tail_bits",
               "The tail bits are lost: the marker comes before the last bits of the data, as when "
               "a packer is not flushed.",
               fmt::format("The model's data is {} bit{} longer.", *lost, *lost == 1 ? "" : "s")});
  }
  if (const auto verdict =
          find_cause(frame, plain, failed.conversions, slack, failed.earlier.dcs)) {
    const Tally again(frame, verdict->conversion, tally.limit);
    if (again.first_wrong == nullptr) return named(seen, verdict->cause);
    plain = {verdict->conversion};
    tally = again;
    return named(symptom(failed, plain.conversion, tally), verdict->cause);
  }
  seen.only_rounding = plain.holds();
  if (plain.holds()) {
    seen.mismatch.diagnosis = "No coefficient is more than one step off.";
  } else if (!tally.wrong_inside && !frame.blocks[0]->on_edge && !file.broken) {
    seen.mismatch.diagnosis =
        "Only blocks that cross the picture's edge differ. JPEG leaves the padding there free, and "
        "none of the usual ones fits.";
  } else if (tally.within_a_level && !file.broken &&
             frame.sampler.source.colours != SourcePicture::Colours::ycbcr) {
    seen.mismatch.diagnosis = fmt::format(
        "No error is larger than samples that are one level off would give, as after a colour "
        "conversion that rounds in another way. With these tables, --tolerance {} allows that.",
        steps_of_a_level(file.header));
  }
  return seen;
}

}  // namespace

Difference find_difference(const Case& failed, Fit& plain) {
  const Decoded& file = failed.frame.file;
  const int slack = std::max(failed.tolerance, 1);
  const bool slight = plain.holds() && !file.broken && !file.misnumbered;
  Tally tally(failed.frame, plain.conversion, slight ? failed.tolerance : slack);
  Difference found = diagnose(failed, plain, tally, slack);
  std::vector<std::string>& lines = found.mismatch.inputs;
  for (const std::string& fact : tally.facts()) lines.push_back(fact);
  const auto also = [&](std::size_t byte, const std::string& expected, const std::string& actual) {
    if (byte == found.byte) return;
    lines.push_back(
        fmt::format("At byte {} a decoder expects {}, and finds {}.", byte, expected, actual));
  };
  if (const auto& flaw = file.misnumbered)
    also(flaw->byte, marker_name(flaw->expected), marker_name(flaw->actual));
  if (file.broken) also(file.broken->byte, file.broken->expected, file.broken->actual);
  return found;
}

}  // namespace pixlock::compare
