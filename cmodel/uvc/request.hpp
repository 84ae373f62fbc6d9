// Stage `request`: the camera's answers on endpoint 0 (USB 2.0, 9.4; UVC 1.1, chapter 4), and its
// state.
#pragma once

#include "cmodel/uvc/camera.hpp"

namespace pixlock::model::uvc {

struct DeviceState {
  bool configured = false;
  bool streaming = false;
  bool listening = false;  // to the microphone
  bool polled = false;     // since the last commit
  int alternate = 0;       // of the video
  usb::EndpointSet halted;
  Mode probed, committed;
  int error = 0;  // UVC's code for the last class request
};

// What a request did beyond the state.
struct Effects {
  usb::EndpointSet restarted;  // their toggles
  bool ends_stream = false;    // another may have begun
  std::optional<int> control;  // that was set
};

class Requests final : public usb::RequestHandler {
 public:
  explicit Requests(Camera camera);

  // Of the bus. The controls keep their values.
  void reset();
  std::optional<Bytes> ask(const usb::Setup& setup) override;
  bool act(const usb::Setup& setup, const Bytes& data) override;

  const Camera& camera() const { return camera_; }
  const DeviceState& state() const { return state_; }
  int value_of(int control) const { return values_.at(control); }
  usb::EndpointSet enabled() const;
  usb::EndpointSet isochronous() const {
    return 1U << sound_endpoint | int(!camera_.bulk) << video_endpoint;
  }
  // Of the isochronous video. For its budget, bulk counts as the largest.
  int packet_bytes() const;
  int budget() const { return video_bytes_in(packet_bytes()); }
  // An IN has come for the video endpoint.
  void polled() { state_.polled = true; }
  // Since the last call.
  Effects take_effects();

 private:
  bool has_interface(int index) const;
  bool has_endpoint(int index) const;
  std::optional<int> control_of(const usb::Setup& setup) const;
  std::optional<Bytes> ask_standard(const usb::Setup& setup) const;
  std::optional<Bytes> ask_stream(const usb::Setup& setup) const;
  std::optional<Bytes> ask_control(const usb::Setup& setup) const;
  bool set_current(const usb::Setup& setup, const Bytes& data);
  void restart(int endpoint);
  void stop_video();

  Camera camera_;
  DeviceState state_;
  Effects effects_;
  std::array<int, controls().size()> values_{};
};

}  // namespace pixlock::model::uvc
