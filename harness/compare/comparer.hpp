// Compares the JPEG files of any encoder with the model, by their quantized coefficients.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "harness/compare/difference.hpp"
#include "harness/compare/file_header.hpp"
#include "harness/media/source_picture.hpp"
#include "harness/report/error_map.hpp"
#include "harness/report/histogram.hpp"

namespace pixlock {

// One for a run, as all its frames must fit the same conversion, and as some faults carry over from
// one frame to the next.
class Comparer {
 public:
  // With `may_clip`, the samples may have been clipped to 1..254 on their way to the encoder.
  explicit Comparer(int tolerance, bool may_clip = false);

  // Any bytes are safe, and those after EOI are ignored. The mismatch's stage is "encoder".
  std::optional<Difference> compare(int frame, const SourcePicture& source, FileBytes file);

  std::uint64_t compared() const;  // coefficients so far
  const ErrorCounts& errors() const { return errors_; }
  // Lines for the terminal: the conversion that fits, the histogram, and what the errors mean.
  std::string remarks() const;
  // Such as "RGB to YCbCr in limited range (16..235); chroma dropped, not averaged". Empty if there
  // was nothing to convert.
  const std::string& conversion() const { return conversion_; }

  // These two are of the latest file.
  const FileHeader& last_header() const { return earlier_.header; }
  const ErrorMap& last_map() const { return map_; }

 private:
  compare::Fit narrow_down(const compare::Frame& frame, bool& within_tolerance);

  int tolerance_;
  std::vector<compare::Conversion> conversions_;  // that have fitted every frame
  std::vector<std::int64_t> error_bits_;          // of each, in all
  compare::Earlier earlier_;
  ErrorCounts errors_;
  std::uint64_t far_off_ = 0;
  std::string first_far_off_;
  ErrorMap map_;
  std::string conversion_;
  bool conversion_fits_ = true;
  bool only_rounding_ = true;
  bool chroma_left_out_ = false;
  bool padded_with_zeros_ = false;
};

}  // namespace pixlock
