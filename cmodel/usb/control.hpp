// Control transfers on endpoint 0 (USB 2.0, 8.5.3 and 9.3), whatever the request.
#pragma once

#include "cmodel/usb/transaction.hpp"

namespace pixlock::model::usb {

constexpr int control_packet_bytes = 64;

// bmRequestType and bRequest together. Table 9-4, and UVC's table A-8.
enum class Request : std::uint16_t {
  get_device_status = 0x8000,
  get_interface_status = 0x8100,
  get_endpoint_status = 0x8200,
  clear_endpoint_feature = 0x0201,
  set_endpoint_feature = 0x0203,
  set_address = 0x0005,
  get_descriptor = 0x8006,
  get_configuration = 0x8008,
  set_configuration = 0x0009,
  get_interface = 0x810A,
  set_interface = 0x010B,
  set_cur = 0x2101,
  get_cur = 0xA181,
  get_min,
  get_max,
  get_res,
  get_len,
  get_info,
  get_def
};

struct Setup {
  Request request = Request::get_device_status;
  int value = 0;
  int index = 0;
  int length = 0;

  bool reads() const { return int(request) >> 15 != 0; }
  bool is_of_a_class() const { return (int(request) >> 13) % 4 == 1; }
};

// USB's numbers have their low byte first.
void append_number(Bytes& bytes, std::int64_t number, int size);
std::int64_t number_at(const Bytes& bytes, std::size_t at, int size);

Bytes encode_setup(const Setup& setup);
Setup decode_setup(const Bytes& bytes);

// What a device makes of requests.
class RequestHandler {
 public:
  virtual ~RequestHandler() = default;
  // Empty to refuse. For a request that does not read, any bytes mean that it is known.
  virtual std::optional<Bytes> ask(const Setup& setup) = 0;
  // Carries out a known one that does not read. False if its data are refused.
  virtual bool act(const Setup& setup, const Bytes& data) = 0;
};

class ControlPipe {
 public:
  // A SETUP token ends the transfer before it, and so does a reset.
  void abandon() { stage_ = Stage::stalled; }
  void receive(const Bytes& data, bool is_setup, RequestHandler& handler);
  Offer offer() const;
  void delivered();

  const Setup& setup() const { return setup_; }
  std::optional<int> new_address() const;

 private:
  enum class Stage : std::uint8_t { stalled, reading, writing, status };

  Stage stage_ = Stage::stalled;
  Setup setup_;
  Bytes reply_;  // what is left of it
};

}  // namespace pixlock::model::usb
