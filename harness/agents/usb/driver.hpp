// Enumerates a USB camera and streams from it, with the requests that Linux makes and in their
// order.
#pragma once

#include "harness/agents/usb/assembler.hpp"
#include "harness/agents/usb/host.hpp"

namespace pixlock {

namespace uvc = model::uvc;

// What a host's program does with the packets of the three IN endpoints.
class CameraListener {
 public:
  virtual ~CameraListener() = default;
  // After each transaction on the video endpoint that brought data or lost them. `room` is the
  // largest packet.
  virtual void video(const UsbHost::Result& result, int room) = 0;
  virtual void video_restarts() = 0;
  virtual void sound(const model::Bytes& packet) = 0;
  virtual void button(bool pressed) = 0;
};

struct StreamChoice {
  uvc::Mode mode;
  int alternate = 0;  // 0 for the smallest that carries what the camera asks for
  bool sound = false;
};

class CameraDriver {
 public:
  CameraDriver(UsbHost& host, uvc::Camera camera, CameraListener& listener);

  UsbHost& host() { return host_; }
  const uvc::Camera& camera() const { return camera_; }

  // From a reset of the bus on. `address` is from 1 to 127.
  void enumerate(int address);
  void set_control(int number, int value);
  // Also in mid-stream.
  void start();
  void stop();
  // Runs to the end of this frame, and starts the next.
  void run_frame();
  // Fails if the device stalls it.
  model::Bytes require(const usb::Setup& setup, const model::Bytes& data = {});

  StreamChoice choice;
  bool polls = true;  // the IN endpoints

 private:
  void poll_periodic();
  void set_interface(int interface, int alternate);
  model::Bytes query(usb::Request request, int selector, const model::Bytes& data = {});

  UsbHost& host_;
  uvc::Camera camera_;
  CameraListener& listener_;
  int video_bytes_ = 0;  // in a packet; 0 while there is no stream
  bool configured_ = false, listening_ = false;
};

}  // namespace pixlock
