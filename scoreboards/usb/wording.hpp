// Packets and requests as a bus analyser would show them.
#pragma once

#include <string>

#include "cmodel/usb/control.hpp"

namespace pixlock::check {

const char* pid_name(model::usb::Pid pid);
// "IN address 5 endpoint 1", "DATA1, 18 bytes: 12 01 00 02 ...", or "a damaged packet".
std::string describe(const std::optional<model::usb::Packet>& packet);
// "GET_DESCRIPTOR of the configuration, 9 bytes".
std::string describe(const model::usb::Setup& setup);

}  // namespace pixlock::check
