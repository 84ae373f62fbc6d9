// The calls of firmware.h that feed the chip, and look at what it drives.
#include "harness/agents/camera/profiles.hpp"
#include "harness/capi/session.hpp"
#include "harness/media/audio_input.hpp"

using pixlock::guarded;
using pixlock::require_between;
using pixlock::require_data;

namespace {

constexpr int largest_side = 4096;

pixlock::SensorSlave& slave_on(pixlock_board* board, int bus) {
  require_between("the bus", bus, 0, 1);
  return bus == 0 ? board->world.board().sensor_slave() : board->world.board().second_slave();
}

}  // namespace

pixlock_status pixlock_camera(pixlock_board* board, const char* profile, int width, int height,
                              int frames_per_second) {
  return guarded(board, [&] {
    pixlock::CameraProfile camera =
        profile != nullptr
            ? pixlock::camera_profile(profile)
            : pixlock::CameraProfile{.width = 640, .height = 480, .control_address = 0x42};
    require_between("the camera's width", width, 0, largest_side);
    require_between("the camera's height", height, 0, largest_side);
    require_between("frames_per_second", frames_per_second, 0, 8000);
    if (width % 2 != 0) throw pixlock::InputError("the camera's width must be even");
    if (width != 0) camera.width = width;
    if (height != 0) camera.height = height;
    board->world.fit_camera(camera, frames_per_second);
  });
}

pixlock_status pixlock_show_file(pixlock_board* board, const char* path) {
  return guarded(board, [&] {
    require_data("path", path);
    board->world.pictures().add_file(path);
  });
}

pixlock_status pixlock_show(pixlock_board* board, const uint8_t* samples, size_t count) {
  return guarded(board, [&] {
    require_data("samples", samples);
    pixlock::PictureQueue& pictures = board->world.pictures();
    const pixlock::model::Format format = pictures.format();
    const size_t needed = 2 * size_t(format.width) * format.height;
    if (count != needed) {
      throw pixlock::InputError("a picture of " +
                                pixlock::to_string({format.width, format.height}) + " has " +
                                std::to_string(needed) + " bytes, not " + std::to_string(count));
    }
    pictures.add(pixlock::model::deinterleave(format, {samples, samples + count}));
  });
}

pixlock_status pixlock_speak_file(pixlock_board* board, const char* path) {
  return guarded(board, [&] {
    require_data("path", path);
    board->world.speak(pixlock::read_audio(path));
  });
}

pixlock_status pixlock_speak(pixlock_board* board, const int16_t* samples, size_t count) {
  return guarded(board, [&] {
    require_data("samples", samples, count);
    board->world.speak({samples, count});
  });
}

pixlock_status pixlock_aux_adc(pixlock_board* board, int16_t sample) {
  return guarded(board, [&] { board->world.set_aux_adc(sample); });
}

pixlock_status pixlock_sensor(pixlock_board* board, int bus, int address, int address_bytes,
                              int data_bytes) {
  return guarded(board, [&] {
    require_between("the sensor's address", address, 0, 255);
    require_between("address_bytes", address_bytes, 0, 2);
    require_between("data_bytes", data_bytes, 1, 2);
    slave_on(board, bus).settings() = {address, address_bytes, data_bytes};
  });
}

pixlock_status pixlock_sensor_set(pixlock_board* board, int bus, uint16_t address, uint16_t value) {
  return guarded(board, [&] { slave_on(board, bus).registers()[address] = value; });
}

pixlock_status pixlock_sensor_get(pixlock_board* board, int bus, uint16_t address,
                                  uint16_t* value) {
  return guarded(board, [&] {
    require_data("value", value);
    *value = slave_on(board, bus).read(address);
  });
}

pixlock_status pixlock_on_sensor_write(pixlock_board* board, pixlock_sensor_callback callback,
                                       void* context) {
  return guarded(board, [&] { board->world.on_sensor_write(callback, context); });
}

pixlock_status pixlock_gpio(pixlock_board* board, uint8_t levels) {
  return guarded(board, [&] { board->world.board().set_gpio(levels); });
}

pixlock_status pixlock_outputs(pixlock_board* board, uint8_t* gpio, uint8_t* gpio_driven,
                               int* led) {
  return guarded(board, [&] {
    board->require_no_callback();
    board->host.wait(pixlock::microsecond);  // a write just made must have reached the pins
    const pixlock::ChipOutputs outputs = board->world.board().outputs();
    if (gpio != nullptr) *gpio = outputs.gpio;
    if (gpio_driven != nullptr) *gpio_driven = outputs.gpio_enable;
    if (led != nullptr) *led = outputs.led ? 1 : 0;
  });
}

pixlock_status pixlock_record_pins(pixlock_board* board, const char* path) {
  return guarded(board, [&] {
    require_data("path", path);
    board->world.record_pins(path);
  });
}
