#include "scoreboards/chip/writer.hpp"

#include <algorithm>

#include "ports/chip.hpp"
#include "scoreboards/core/coverage.hpp"

namespace pixlock::check {
namespace {

using model::Kind;

CoverGroup padding_bins("buffer padding", {"0", "1", "2", "3", "4", "5", "6", "7"});
CoverGroup wrap_bins("buffer", {"wraps"});

}  // namespace

std::uint32_t WriterModel::start(Kind kind, bool may_wrap) {
  block_.content.kind = kind;
  block_.content.data.clear();
  block_.address = address_ = head_;
  complete_ = false;
  written_ = 0;
  // Hosts read the first configuration block at once, and then poll for a frame behind it.
  step_ = kind == Kind::configuration && head_ == 0 ? Step::early_zero : Step::data;
  return next_qword(may_wrap);
}

std::optional<Access> WriterModel::next(std::uint16_t timestamp) const {
  const auto& [kind, data, unused] = block_.content;
  switch (step_) {
    case Step::idle:
      return {};
    case Step::early_zero:
      return Access{1 + model::configuration_size / 8, 0xFF, 0};
    case Step::zero:
      return Access{address_, 0xFF, 0};
    case Step::clear:
      return Access{head_, 0xFF, 0};
    case Step::data:
      break;
    default:
      if (kind == Kind::configuration) timestamp = 0;
      const std::uint32_t size = data.size() & model::max_stored_size;
      return Access{head_, 0xFF, model::pack_status({kind, timestamp, size})};
  }
  if (waiting() < 4 && !complete_) return {};
  std::uint64_t word = 0;
  for (std::size_t i = 0; i < 4; ++i) word = word << 8 | (i < waiting() ? data[written_ + i] : 0);
  return written_ % 8 == 0 ? Access{address_, 0xFF, word << 32} : Access{address_, 0x0F, word};
}

std::uint32_t WriterModel::advance(std::uint16_t timestamp, bool may_wrap) {
  switch (step_) {
    case Step::early_zero:
      step_ = Step::early_status;
      return 0;
    case Step::early_status:
      step_ = Step::data;
      return 0;
    case Step::data:
      written_ += std::min<std::size_t>(4, waiting());
      if (complete_ && waiting() == 0) step_ = Step::zero;
      return written_ % 8 == 0 || step_ == Step::zero ? next_qword(may_wrap) : 0;
    case Step::zero:
      step_ = Step::status;
      return 0;
    case Step::status:
      block_.content.timestamp = block_.content.kind == Kind::configuration ? 0 : timestamp;
      if (block_.content.kind == Kind::reference) {
        reference_address_ = head_;
        reference_size_ = written_;
      }
      padding_bins.hit(model::padded_size(written_) - written_);
      head_ = address_;
      step_ = Step::idle;
      return RamTap::stored;
    default:
      step_ = Step::idle;
      return 0;
  }
}

std::uint32_t WriterModel::next_qword(bool may_wrap) {
  address_ = memory_->after(address_);
  const int protected_qword = block_.content.kind == Kind::difference ? reference_address_ : head_;
  const std::uint32_t outcome = (address_ == 0 && !may_wrap ? RamTap::full : 0) |
                                (address_ == protected_qword ? RamTap::blocked : 0);
  if (outcome != 0) step_ = Step::clear;
  if (outcome == 0 && address_ == 0) wrap_bins.hit(0);
  return outcome;
}

std::string WriterModel::purpose() const {
  const std::string block = std::string("the ") + model::kind_name(block_.content.kind) + " block";
  switch (step_) {
    case Step::idle:
      return "between blocks";
    case Step::data:
      return "from byte " + std::to_string(written_) + " of " + block;
    case Step::early_zero:
    case Step::zero:
      return "the zero qword behind " + block;
    case Step::clear:
      return "the zero qword where no block follows";
    default:
      return "the status qword of " + block;
  }
}

void WriterModel::abandon() {
  if (!idle()) step_ = Step::clear;
}

void WriterModel::empty() {
  head_ = 0;
  step_ = Step::clear;
}

}  // namespace pixlock::check
