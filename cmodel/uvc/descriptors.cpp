// The camera's descriptors: USB 2.0, 9.6; UVC 1.1, chapter 3; USB Audio 1.0, chapter 4.
#include "cmodel/uvc/camera.hpp"

namespace pixlock::model::uvc {
namespace {

// A field of one byte, unless it says otherwise.
struct Number {
  template <class Integer>
  Number(Integer number, int bytes = 1) : value(std::int64_t(number)), size(bytes) {}
  std::int64_t value;
  int size;
};
Number word(std::int64_t number) { return {number, 2}; }
Number dword(std::int64_t number) { return {number, 4}; }

enum DescriptorType : std::uint8_t {
  of_device = 1,
  of_configuration,
  of_string,
  of_interface,
  of_endpoint,
  of_association = 0x0B,
  of_class_interface = 0x24,
  of_class_endpoint
};
constexpr int audio_class = 0x01, video_class = 0x0E, name_index = 1;
constexpr int asynchronous = 0b0101, bulk_type = 2, interrupt_type = 3;

void add(Bytes& all, DescriptorType type, const std::vector<Number>& fields) {
  const std::size_t start = all.size();
  all.insert(all.end(), {0, type});
  for (const Number& field : fields) usb::append_number(all, field.value, field.size);
  all[start] = all.size() - start;
}

// For a descriptor whose field at `start + offset` counts its own bytes and those that now follow.
void set_total(Bytes& all, std::size_t start, int offset) {
  all[start + offset] = (all.size() - start) % 256;
  all[start + offset + 1] = (all.size() - start) / 256;
}

void add_video_control(Bytes& all, const Camera& camera) {
  add(all, of_association, {video_control, 2, video_class, 3, 0, name_index});
  add(all, of_interface, {video_control, 0, camera.with_button, video_class, 1, 0, name_index});
  const std::size_t header = all.size();
  add(all, of_class_interface, {1, word(0x0110), word(0), dword(usb_clock_hz), 1, video_stream});
  const int exposure = camera.with_controls ? 1 << 1 | 1 << 3 : 0;
  add(all, of_class_interface,
      {2, camera_terminal, word(0x0201), 0, 0, word(0), word(0), word(0), 3, {exposure, 3}});
  if (camera.with_controls) {
    constexpr int picture = 1 << 0 | 1 << 1 | 1 << 3, balance = 1 << 6 | 1 << 12;
    add(all, of_class_interface,
        {5, processing_unit, camera_terminal, word(0), 2, word(picture | balance), 0, 0});
  }
  add(all, of_class_interface,
      {3, output_terminal, word(0x0101), 0,
       camera.with_controls ? processing_unit : camera_terminal, 0});
  set_total(all, header, 5);
  if (!camera.with_button) return;
  add(all, of_endpoint, {0x80 | button_endpoint, interrupt_type, word(8), 16});
  add(all, of_class_endpoint, {interrupt_type, word(8)});
}

void add_format(Bytes& all, const Camera& camera, bool yuy2) {
  const std::vector<Mode> sizes = camera.sizes(yuy2);
  if (yuy2) {
    // Its GUID is 32595559-0000-0010-8000-00AA00389B71.
    add(all, of_class_interface,
        {4, 2, sizes.size(), dword(0x32595559), word(0), word(0x10), 0x80, 0, 0, 0xAA, 0, 0x38,
         0x9B, 0x71, 16, 1, dword(0)});
  } else {
    add(all, of_class_interface, {6, 1, sizes.size(), 0, 1, dword(0)});
  }
  int index = 0;
  for (const Mode& mode : sizes) {
    const std::vector<int> dividers = Camera::dividers(mode);
    const auto bit_rate = [&](int divider) {
      return dword(16 * mode.width * mode.height / divider * camera.frame_rate);
    };
    std::vector<Number> fields{yuy2 ? 5 : 7,
                               ++index,
                               camera.with_button,  // it gives stills
                               word(mode.width),
                               word(mode.height),
                               bit_rate(dividers.back()),
                               bit_rate(dividers.front()),
                               dword(camera.largest_frame(mode)),
                               dword(camera.interval(mode.divider)),
                               dividers.size()};
    for (const int divider : dividers) fields.push_back(dword(camera.interval(divider)));
    add(all, of_class_interface, fields);
  }
  add(all, of_class_interface, {0x0D, 1, 1, 4});  // colour matching
}

void add_video_stream(Bytes& all, const Camera& camera) {
  add(all, of_interface, {video_stream, 0, camera.bulk, video_class, 2, 0, 0});
  const std::size_t header = all.size();
  const int formats = camera.with_yuy2 ? 2 : 1;
  // The button asks for a still by method 1: the host keeps the next frame of the video.
  add(all, of_class_interface,
      {1,
       formats,
       word(0),
       0x80 | video_endpoint,
       0,
       output_terminal,
       camera.with_button,
       camera.with_button,
       0,
       1,
       {0, formats}});
  add_format(all, camera, false);
  if (camera.with_yuy2) add_format(all, camera, true);
  set_total(all, header, 4);
  if (camera.bulk)
    return add(all, of_endpoint, {0x80 | video_endpoint, bulk_type, word(bulk_packet_bytes), 0});
  for (int alternate = 1; alternate <= alternates; ++alternate) {
    add(all, of_interface, {video_stream, alternate, 1, video_class, 2, 0, 0});
    add(all, of_endpoint,
        {0x80 | video_endpoint, asynchronous, word(isochronous_packet_bytes(alternate)), 1});
  }
}

void add_sound(Bytes& all, const Camera& camera) {
  constexpr int microphone = 1, output = 2, pcm = 1;
  add(all, of_association, {sound_control, 2, audio_class, 0, 0, 0});
  add(all, of_interface, {sound_control, 0, 0, audio_class, 1, 0, 0});
  const std::size_t header = all.size();
  add(all, of_class_interface, {1, word(0x0100), word(0), 1, sound_stream});
  add(all, of_class_interface, {2, microphone, word(0x0201), 0, 1, word(0), 0, 0});
  add(all, of_class_interface, {3, output, word(0x0101), 0, microphone, 0});
  set_total(all, header, 5);
  for (const int on : {0, 1}) add(all, of_interface, {sound_stream, on, on, audio_class, 2, 0, 0});
  add(all, of_class_interface, {1, output, 1, word(pcm)});
  add(all, of_class_interface, {2, 1, 1, 2, 16, 1, {camera.sample_rate, 3}});
  add(all, of_endpoint,
      {0x80 | sound_endpoint, asynchronous, word(2L * camera.most_samples()), 1, 0, 0});
  add(all, of_class_endpoint, {1, 0, 0, word(0)});
}

}  // namespace

Bytes device_descriptor(const Camera& camera) {
  Bytes all;
  // Class EF, 02, 01 says that associations group the interfaces.
  add(all, of_device,
      {word(0x0200), 0xEF, 2, 1, usb::control_packet_bytes, word(camera.vendor),
       word(camera.product), word(0x0100), 0, name_index, 0, 1});
  return all;
}

Bytes configuration_descriptor(const Camera& camera) {
  Bytes all;
  constexpr int bus_powered = 0x80;
  add(all, of_configuration,
      {word(0), camera.with_microphone ? 4 : 2, 1, 0, bus_powered, (camera.milliamps + 1) / 2});
  add_video_control(all, camera);
  add_video_stream(all, camera);
  if (camera.with_microphone) add_sound(all, camera);
  set_total(all, 0, 2);
  return all;
}

Bytes string_descriptor(const Camera& camera, int index) {
  constexpr int us_english = 0x0409;
  std::vector<Number> text;
  text.reserve(camera.name.size());
  for (const unsigned char letter : camera.name) text.push_back(word(letter));
  Bytes all;
  add(all, of_string, index == name_index ? text : std::vector{word(us_english)});
  return all;
}

}  // namespace pixlock::model::uvc
