#include "harness/compare/comparer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "harness/compare/tally.hpp"
#include "harness/report/page.hpp"

namespace pixlock {

Comparer::Comparer(int tolerance, bool may_clip)
    : tolerance_(tolerance),
      conversions_(compare::usual_conversions(may_clip)),
      error_bits_(conversions_.size()) {}

// Keeps the conversions that are within the tolerance, or else within one step, and returns the
// best. If none is, it keeps them all.
compare::Fit Comparer::narrow_down(const compare::Frame& frame, bool& within_tolerance) {
  const auto fit_each = [&](int limit, bool give_up) {
    return compare::fit_each(frame, frame.blocks, faultless(frame), conversions_, limit, give_up);
  };
  std::vector<compare::Fit> fits = fit_each(tolerance_, true);
  within_tolerance = std::ranges::any_of(fits, &compare::Fit::holds);
  if (!within_tolerance) fits = fit_each(std::max(tolerance_, 1), false);
  if (std::ranges::none_of(fits, &compare::Fit::holds)) return likeliest(fits);
  for (std::size_t i = 0; i < fits.size(); ++i) fits[i].bits += error_bits_[i];
  std::erase_if(fits, [](const compare::Fit& fit) { return !fit.holds(); });
  // Nearly all stay within a step, and each costs a pass over every later frame.
  const std::int64_t fewest = std::ranges::min(fits, {}, &compare::Fit::bits).bits;
  std::erase_if(fits,
                [&](const compare::Fit& fit) { return fit.bits > fewest + fewest / 4 + 1000; });
  conversions_.clear();
  error_bits_.clear();
  for (const compare::Fit& fit : fits) {
    conversions_.push_back(fit.conversion);
    error_bits_.push_back(fit.bits);
  }
  return likeliest(fits);
}

std::optional<Difference> Comparer::compare(int frame, const SourcePicture& source,
                                            FileBytes file) {
  const compare::Decoded decoded = compare::read_jpeg(file, source.size(), earlier_.header);
  const compare::Frame both(source, decoded);
  bool within_tolerance = false;
  compare::Fit fit = narrow_down(both, within_tolerance);
  std::optional<Difference> difference;
  if (!within_tolerance || decoded.broken || decoded.misnumbered) {
    difference = find_difference({file, both, earlier_, conversions_, tolerance_}, fit);
    difference->mismatch.place.frame = frame;
    only_rounding_ &= difference->only_rounding;
  }

  compare::Tally tally(both, fit.conversion, tolerance_);
  for (const auto& [error, count] : tally.errors) errors_[error] += count;
  if (const compare::Block* block = tally.first_far_off; block != nullptr && far_off_ == 0)
    first_far_off_ =
        fmt::format("frame {}, block {}, pixel x={} y={}", frame, block->index, block->x, block->y);
  far_off_ += tally.far_off;
  map_ = std::move(tally.map);
  if (!both.blocks.empty()) {
    conversion_ = fmt::format("{}", fmt::join(both.sampler.describe(fit.conversion), "; "));
    conversion_fits_ = fit.holds();
    chroma_left_out_ |= source.planes.size() > decoded.header.components.size() &&
                        source.planes[1] != source.planes[2];
  }
  padded_with_zeros_ |= decoded.padded_with_zeros && !difference;
  earlier_ = {decoded.header, {}, decoded.restarts};
  for (const compare::Block& block : decoded.blocks)
    earlier_.dcs[block.component] = block.values[0];
  return difference;
}

std::uint64_t Comparer::compared() const {
  std::uint64_t sum = 0;
  for (const auto& [error, count] : errors_) sum += count;
  return sum;
}

std::string Comparer::remarks() const {
  std::string text;
  if (!conversion_.empty()) {
    text += fmt::format("The conversion that {}: {}.\n",
                        conversion_fits_ ? "fits" : "comes closest", conversion_);
  }
  if (chroma_left_out_) text += "The source has colour and the encoder's output is grey.\n";
  if (padded_with_zeros_) text += "Bytes before markers are not padded with ones, as JPEG asks.\n";
  const std::uint64_t wrong = compared() - (errors_.contains(0) ? errors_.at(0) : 0);
  if (errors_.empty() || (tolerance_ == 0 && (wrong == 0 || !only_rounding_))) return text;
  text += error_histogram(errors_);
  if (wrong == 0 || !only_rounding_ || errors_.begin()->first < -1 || errors_.rbegin()->first > 1)
    return text;
  const double percent = 100.0 * double(wrong) / double(compared());
  text += fmt::format("{} of {} coefficients ({:.{}f}%) are one step off{}.\n", with_commas(wrong),
                      with_commas(compared()), percent, percent < 0.01 ? 4 : 2,
                      far_off_ == 0 ? ", and that is all" : "");
  if (far_off_ != 0) {
    return text + fmt::format(
                      "But rounding does not explain {} of them, where the model is far from a "
                      "half step.\n"
                      "The first is in {}.\n",
                      with_commas(far_off_), first_far_off_);
  }
  text +=
      fmt::format("Good encoders with another DCT or rounding are one step off in 0.2 to 1.6%{}.\n",
                  percent > 1.6 ? ", so this is many" : "");
  return tolerance_ == 0 ? text + "--tolerance 1 allows it.\n" : text;
}

}  // namespace pixlock
