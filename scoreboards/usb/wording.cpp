#include "scoreboards/usb/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

namespace pixlock::check {

using model::usb::Pid;
using model::usb::Request;

const char* pid_name(Pid pid) {
  constexpr std::array names{"PID 0", "OUT", "ACK", "DATA0", "PING", "SOF",   "NYET",  "DATA2",
                             "SPLIT", "IN",  "NAK", "DATA1", "PRE",  "SETUP", "STALL", "MDATA"};
  return names.at(int(pid));
}

std::string describe(const std::optional<model::usb::Packet>& packet) {
  if (!packet) return "a damaged packet";
  const char* name = pid_name(packet->pid);
  if (packet->pid == Pid::sof) return fmt::format("SOF {}", packet->field);
  if (is_token(packet->pid))
    return fmt::format("{} address {} endpoint {}", name, packet->address(), packet->endpoint());
  if (!is_data(packet->pid)) return name;
  const model::Bytes& data = packet->data;
  if (data.empty()) return fmt::format("{}, empty", name);
  constexpr std::ptrdiff_t shown = 12;
  return fmt::format("{}, {} bytes: {:02X}{}", name, data.size(),
                     fmt::join(data.begin(), data.begin() + std::min(std::ssize(data), shown), " "),
                     std::ssize(data) > shown ? " ..." : "");
}

std::string describe(const model::usb::Setup& setup) {
  static const std::map<Request, const char*> names{
      {Request::get_device_status, "GET_STATUS of the device"},
      {Request::get_interface_status, "GET_STATUS of an interface"},
      {Request::get_endpoint_status, "GET_STATUS of an endpoint"},
      {Request::clear_endpoint_feature, "CLEAR_FEATURE of an endpoint"},
      {Request::set_endpoint_feature, "SET_FEATURE of an endpoint"},
      {Request::set_address, "SET_ADDRESS"},
      {Request::get_descriptor, "GET_DESCRIPTOR"},
      {Request::get_configuration, "GET_CONFIGURATION"},
      {Request::set_configuration, "SET_CONFIGURATION"},
      {Request::get_interface, "GET_INTERFACE"},
      {Request::set_interface, "SET_INTERFACE"},
      {Request::set_cur, "SET_CUR"},
      {Request::get_cur, "GET_CUR"},
      {Request::get_min, "GET_MIN"},
      {Request::get_max, "GET_MAX"},
      {Request::get_res, "GET_RES"},
      {Request::get_len, "GET_LEN"},
      {Request::get_info, "GET_INFO"},
      {Request::get_def, "GET_DEF"}};
  const auto known = names.find(setup.request);
  std::string text =
      known != names.end() ? known->second : fmt::format("request {:04X}", int(setup.request));
  const int kind = setup.value >> 8;
  if (setup.request == Request::get_descriptor && kind >= 1 && kind <= 3)
    text += std::array{" of the device", " of the configuration", " of a string"}.at(kind - 1);
  if (setup.is_of_a_class() && setup.index == 1 && kind >= 1 && kind <= 2)
    text += kind == 1 ? " of probe" : " of commit";
  return fmt::format("{} (value {:04X}, index {:04X}, length {})", text, setup.value, setup.index,
                     setup.length);
}

}  // namespace pixlock::check
