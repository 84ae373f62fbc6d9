#include "scoreboards/chip/port.hpp"

#include <bit>
#include <utility>

#include "cmodel/registers.hpp"
#include "scoreboards/core/coverage.hpp"

namespace pixlock::check {
namespace {

constexpr std::uint8_t gnt_err = 1, fifo_underrun = 2, vid_req_err = 4, wr_req_err = 8;
// No host can ask for a byte sooner after its request.
constexpr Cycle prefetch_clocks = 8;

CoverGroup port_error_bins("buffer port error",
                           {"GNT_ERR", "FIFO_UNDERRUN", "VID_REQ_ERR", "WR_REQ_ERR"});
CoverGroup start_byte_bins("buffer read from byte", {"0", "1", "2", "3", "4", "5", "6", "7"});

}  // namespace

std::optional<RegisterValue> PortModel::fetch(std::uint8_t address, BusTap bus, Cycle cycle) {
  const auto exactly = [](int value) { return RegisterValue{std::uint8_t(value)}; };
  switch (address) {
    case reg::fb_addr_0:
      return exactly(start_address_ >> 8);
    case reg::fb_addr_1:
      return exactly(start_address_);
    case reg::fb_addr_2:
      return exactly((errors_ & vid_req_err) << 4 | (transaction_ != none) << 5 |
                     transaction_ << 3 | start_byte_);
    case reg::err_stat:
      return exactly(errors_);
    case reg::hwr_fb_en:
      return exactly(enables_);
    case reg::hwdata_fb:
      return exactly(written_);
    case reg::hrdata_fb: {
      // While the prefetch is young the RTL may not be ready; after that it must be.
      const bool must_be_ready = cycle > dry_at_ + prefetch_clocks;
      offered_ = !prefetched_.empty() && (bus.byte_ready() || must_be_ready);
      if (!offered_ && must_be_ready && reads(bus)) return {};
      const StoredByte byte = offered_ ? prefetched_.front() : 0;
      return RegisterValue{byte.value_or(0), std::uint8_t(byte ? 0xFF : 0)};
    }
    default:
      return {};
  }
}

void PortModel::write(std::uint8_t address, std::uint8_t data) {
  switch (address) {
    case reg::fb_addr_0:
    case reg::fb_addr_1:
      start_address_ = address == reg::fb_addr_0 ? (data & 0x7F) << 8 | (start_address_ & 0xFF)
                                                 : (start_address_ & 0x7F00) | data;
      restarts_ = transaction_ == host_write;  // its address may come after its request
      break;
    case reg::fb_addr_2:
      transaction_ = static_cast<Transaction>(data >> 3 & 3);
      start_byte_ = data & 7;
      restarts_ = true;
      break;
    case reg::err_stat:
      errors_ &= ~(data & (gnt_err | fifo_underrun));
      break;
    case reg::hwr_fb_en:
      enables_ = data & 0x2B;
      memory_->reserve_ring((data & 2) != 0);
      break;
    case reg::hwdata_fb:
      write_byte(data);
      break;
    default:
      break;
  }
}

void PortModel::write_byte(std::uint8_t data) {
  written_ = data;
  if (transaction_ != host_write || (enables_ & 1) == 0 || (errors_ & wr_req_err) != 0) {
    return flag(gnt_err, true);
  }
  pending_write_ = Access::of_byte(address_, index_, data);
  index_ = (index_ + 1) % 8;
  if (index_ == 0) address_ = memory_->after(address_);
}

bool PortModel::take(BusTap bus) {
  if (!offered_ || prefetched_.empty()) {
    flag(fifo_underrun, true);
    return false;
  }
  prefetched_.pop_front();
  const int index = std::exchange(index_, (index_ + 1) % 8);
  if (transaction_ != audio) return false;
  if (index == 7 && bus.ring_empty()) transaction_ = none;
  return index == 0;
}

void PortModel::clock(BusTap bus, Cycle cycle) {
  if (restarts_) restart(bus);
  if (restarts_ || (prefetched_.empty() && !reads(bus))) dry_at_ = cycle;
  // A qword that comes just as the last one runs out needs its time too.
  if (transaction_ == audio && bus.ring_empty() && prefetched_.size() <= 1) dry_at_ = cycle;
  restarts_ = transaction_ == audio && bus.ring_moved();
}

void PortModel::restart(BusTap bus) {
  prefetched_.clear();
  address_ = transaction_ == audio ? memory_->ring_start() + bus.ring_index()
                                   : start_address_ % memory_->size();
  index_ = transaction_ == video ? start_byte_ : 0;
  if (transaction_ == video) {
    flag(vid_req_err, memory_->in_ring(address_));
    start_byte_bins.hit(start_byte_);
  }
  if (transaction_ == host_write) flag(wr_req_err, memory_->in_ring(address_));
}

bool PortModel::reads(BusTap bus) const {
  return transaction_ == video ? (errors_ & vid_req_err) == 0
                               : transaction_ == audio && !bus.ring_empty();
}

std::optional<Access> PortModel::access(BusTap bus) {
  if (pending_write_) return std::exchange(pending_write_, {});
  if (restarts_ || !reads(bus) || prefetched_.size() > 1) return {};
  const Access read{address_};
  for (int i = prefetched_.empty() ? index_ : 0; i < 8; ++i) {
    prefetched_.push_back(memory_->byte(address_, i));
  }
  address_ = transaction_ == video
                 ? memory_->after(address_)
                 : memory_->ring_start() + (address_ + 1) % FrameMemory::ring_qwords;
  return read;
}

void PortModel::flag(std::uint8_t error, bool set) {
  errors_ = set ? errors_ | error : errors_ & ~error;
  if (set) port_error_bins.hit(std::countr_zero(error));
}

}  // namespace pixlock::check
