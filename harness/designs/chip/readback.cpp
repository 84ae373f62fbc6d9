#include "harness/designs/chip/readback.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "harness/designs/chip/forecast.hpp"

namespace pixlock {
namespace {

constexpr int longest_read = 4096;  // between two reports of progress

std::string describe_status(std::uint64_t qword) {
  const std::optional<model::Status> status = model::unpack_status(qword);
  if (!status) return check::hex(qword, 16);
  return fmt::format("a {} block of {} bytes", model::kind_name(status->kind), status->size);
}

std::string bytes_around(const model::Bytes& bytes, std::size_t at) {
  std::string text;
  for (std::size_t i = at - std::min<std::size_t>(at, 8); i < std::min(bytes.size(), at + 8); ++i) {
    text += i == at ? fmt::format(" [{:02X}]", bytes[i]) : fmt::format(" {:02X}", bytes[i]);
  }
  return text;
}

}  // namespace

Readback::Readback(Board& board, std::size_t capacity, const ChipScenario& scenario,
                   const Observer& observer)
    : board_(board),
      sequences_(board),
      observer_(observer),
      capacity_(capacity),
      chunk_(scenario.habits.read_chunk),
      random_(scenario.seed, 0x4EAD) {}

void Readback::expect(DueBlock due) { due_.push_back(std::move(due)); }

void Readback::restart() {
  due_.clear();
  address_ = 0;
}

std::size_t Readback::bytes_due() const {
  std::size_t bytes = 0;
  for (const DueBlock& due : due_) bytes += footprint(due.block);
  return bytes;
}

bool Readback::poll() {
  sequences_.seek_video(address_);
  const model::Bytes qword = sequences_.read_buffer(8);
  if (model::qword_at(qword.data()) == 0) return false;
  check_status(qword);
  DueBlock& due = due_.front();
  model::Bytes padded = due.block.data;
  padded.resize(model::padded_size(padded.size()));
  read_data(padded);
  address_ = (address_ + footprint(due.block)) % capacity_;
  frames_ += due.input ? 1 : 0;
  digest_.add(model::stored_bytes({due.block.kind, due.block.data}));  // no timestamp
  observer_.block(due.block, due.input ? &*due.input : nullptr);
  due_.pop_front();
  return true;
}

// The timestamp depends on when the frame was stored: the buffer's scoreboard checks it.
void Readback::check_status(const model::Bytes& qword) {
  const std::uint64_t got = model::qword_at(qword.data());
  const std::string item = fmt::format("the status qword at byte {}", address_);
  if (due_.empty()) {
    fail_end_to_end(board_, check::Fault::unexpected, {.item = item}, "zero", describe_status(got));
  }
  model::StoredBlock& block = due_.front().block;
  block.timestamp = model::unpack_status(got).value_or(model::Status{}).timestamp;
  const std::uint64_t expected =
      model::pack_status({block.kind, block.timestamp, std::uint32_t(block.data.size())});
  if (got != expected) {
    fail_end_to_end(board_, check::Fault::wrong, {.frame = due_.front().number, .item = item},
                    describe_status(expected), describe_status(got));
  }
  compared_ += qword.size();
}

void Readback::read_data(const model::Bytes& expected) {
  for (std::size_t offset = 0; offset < expected.size();) {
    const std::size_t length = chunk_ != 0 ? random_.between(1, chunk_) : longest_read;
    if (chunk_ != 0) sequences_.seek_video((address_ + 8 + offset) % capacity_);
    const model::Bytes got = sequences_.read_buffer(std::min(length, expected.size() - offset));
    compare(got, expected, offset);
    offset += got.size();
    compared_ += got.size();
    observer_.progress(frames_, board_.cycle());
  }
}

void Readback::compare(const model::Bytes& got, const model::Bytes& expected, std::size_t offset) {
  const std::size_t at =
      std::mismatch(got.begin(), got.end(), expected.begin() + offset).first - got.begin();
  if (at == got.size()) return;
  const DueBlock& due = due_.front();
  fail_end_to_end(
      board_, check::Fault::wrong,
      {.frame = due.number,
       .item = fmt::format("byte {} of a {} block", offset + at, model::kind_name(due.block.kind))},
      check::hex(expected[offset + at]), check::hex(got[at]),
      {"model:" + bytes_around(expected, offset + at), "pins: " + bytes_around(got, at)});
}

}  // namespace pixlock
