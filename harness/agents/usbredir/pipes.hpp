// What a host's operating system does between transfers and transactions: it keeps track of the
// settings, polls the periodic endpoints, and fills bulk transfers. A camera has IN endpoints only.
#pragma once

#include <set>

#include "harness/agents/usb/driver.hpp"
#include "harness/agents/usbredir/layout.hpp"

namespace pixlock {

class CameraPipes {
 public:
  using Type = UsbLayout::Endpoint::Type;
  enum class Ending : std::uint8_t { done, cancelled, no_endpoint, stalled, overflowed };
  struct Transfer {
    std::uint64_t id;
    int address, length;
    model::Bytes bytes;
  };

  CameraPipes(UsbHost& host, CameraListener& listener);
  CameraPipes(const CameraPipes&) = delete;
  CameraPipes& operator=(const CameraPipes&) = delete;
  ~CameraPipes() {
    host_.periodic = [] {};
  }

  // A periodic endpoint's answer, and the end of a bulk transfer. The listener has heard both.
  std::function<void(int address, Type type, UsbHost::Result result)> on_packet;
  std::function<void(Transfer transfer, Ending ending)> on_transfer;

  // Resets the bus and gives the device an address. Returns its device descriptor.
  model::Bytes reset();
  // Empty if the device stalls it.
  std::optional<model::Bytes> control(const usb::Setup& setup, const model::Bytes& data = {});
  const UsbLayout& layout() const { return layout_; }

  // False if the present settings have no such endpoint.
  bool start_polling(int address, Type type);
  void stop_polling(int address) { polled_.erase(address); }
  void submit(Transfer transfer) { transfers_.push_back(std::move(transfer)); }
  void cancel(std::uint64_t id);

  bool is_streaming() const;
  // One bulk transaction, or else the rest of this frame.
  void step();

 private:
  bool has(int address, Type type) const;
  // Whether the request replaces that endpoint.
  bool sets_up(const usb::Setup& setup, int address) const;
  void follow(const usb::Setup& setup);
  UsbHost::Result read(int address);
  void poll_periodic();
  void fill_transfer();

  UsbHost& host_;
  CameraListener& listener_;
  model::Bytes configuration_;
  std::map<int, int> alternates_;
  UsbLayout layout_;
  std::set<int> polled_;
  std::deque<Transfer> transfers_;
};

}  // namespace pixlock
