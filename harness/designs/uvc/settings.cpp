#include "harness/designs/uvc/settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/agents/usb/mischief.hpp"
#include "harness/base/text.hpp"
#include "harness/media/audio_input.hpp"
#include "harness/media/sound_pattern.hpp"
#include "harness/run/output_folder.hpp"

namespace pixlock {
namespace {

constexpr int most_ppm = 2500;

std::string size_name(const uvc::Mode& mode) { return to_string({mode.width, mode.height}); }

}  // namespace

std::vector<Section> UsbSettings::sections() {
  std::vector<std::string> sizes{"auto"};
  for (const uvc::Mode& mode : uvc::Camera().sizes(false)) sizes.push_back(size_name(mode));
  return {
      {"usb",
       {headline(
            text_field("transfer", transfer, "the transfer type of the video", {"iso", "bulk"})),
        text_field("format", format, "the format that the host chooses", {"mjpeg", "yuy2"}),
        text_field("size", size, "the size that it chooses; auto suits the input", sizes),
        number_field("divider", divider, 1, 6, "it asks for one frame in so many: 1, 2, 3 or 6"),
        number_field("alternate", alternate, 0, uvc::alternates,
                     "its alternate setting, for packets of 256 N - 1 bytes; 0 for what the camera "
                     "asks for"),
        number_field("quality", quality, 0, 100, "a fixed libjpeg quality; 0 for rate control"),
        texts_field("controls", controls, "those that the host sets, such as \"brightness=40\""),
        text_field("audio", audio, "a sound file or pattern:sound, for the microphone"),
        number_field("clock_ppm", clock_ppm, -most_ppm, most_ppm,
                     "the error of the camera's 48 MHz"),
        number_field("video_khz", video_khz, 0, 100'000,
                     "the video clock, from 10000; 0 for one that suits the input"),
        number_field("frame_us", frame_us, 0, 200'000,
                     "the source's frame period; 0 for as short as it can be"),
        flag_field("pins", pins, "write D+ and D- to usb.vcd")}},
      {"host",
       {number_field("clock_ppm", port.clock_ppm, -most_ppm, most_ppm,
                     "the error of the host's 12 MHz"),
        number_field("jitter", port.jitter, 0, 100,
                     "percentage of the jitter that the standard allows"),
        number_field("errors", errors, 0, 50,
                     "percentage of transactions with a lost or damaged packet, or other traffic"),
        texts_field("mischief", mischief,
                    "what else the host does in mid-stream, such as \"pause\" or \"reset\""),
        number_field("mischief_ms", mischief_ms, 1, 10'000, "the mean time between two of those"),
        flag_field("every_length", every_length,
                   "first ask for each descriptor with every length")}}};
}

uvc::Camera UsbSettings::camera(uvc::Camera built_with) const {
  built_with.bulk = transfer == "bulk";
  return built_with;
}

std::vector<uvc::Mode> UsbSettings::modes() const {
  std::vector<uvc::Mode> all = uvc::Camera().sizes(format == "yuy2");
  std::erase_if(all,
                [&](const uvc::Mode& mode) { return size != "auto" && size != size_name(mode); });
  for (uvc::Mode& mode : all) mode.divider = std::max(mode.divider, divider);
  return all;
}

std::vector<std::pair<int, int>> UsbSettings::control_values() const {
  constexpr auto all = uvc::controls();
  std::vector<std::pair<int, int>> values;
  for (std::string_view text : controls) {
    const std::string_view name = take_until(text, '=');
    const auto* control = std::ranges::find(all, name, &uvc::Control::name);
    if (control == all.end()) {
      std::string names;
      for (const uvc::Control& one : all)
        names += (names.empty() ? "" : ", ") + std::string(one.name);
      throw InputError(fmt::format("there is no control {}; choose from {}", excerpt(name), names));
    }
    int value = 0;
    const Field field = number_field("", value, control->least, control->most, "");
    if (!field.set_from_word(std::string(text)))
      throw InputError(fmt::format("{} must be {}, not {}", name, field.allowed(), excerpt(text)));
    values.emplace_back(control - all.begin(), value);
  }
  return values;
}

std::optional<Conflict> UsbSettings::conflict(const uvc::Camera& built_with) const {
  constexpr int slowest_khz = 10'000;
  if (divider == 4 || divider == 5)
    return Conflict{"usb.divider", "the divider must be 1, 2, 3 or 6"};
  if (modes().empty())
    return Conflict{"usb.size", "YUY2 has only the sizes 176x144, 160x120 and 128x96"};
  if (video_khz != 0 && video_khz < slowest_khz)
    return Conflict{"usb.video_khz", "video_khz must be 0, or at least 10000"};
  if (audio.starts_with("pattern:") && audio != "pattern:sound")
    return Conflict{"usb.audio", "the only pattern for the microphone is pattern:sound"};
  if (!controls.empty() && !built_with.with_controls)
    return Conflict{"usb.controls",
                    "this design has no picture controls: they belong to the ISP of `webcam`"};
  if (!usbredir.empty() && (!controls.empty() || !mischief.empty() || every_length))
    return Conflict{"usb.controls",
                    "with --usbredir the client makes every request, so leave out --control, "
                    "host.mischief and host.every_length"};
  for (const std::string& name : mischief) {
    if (std::ranges::count(mischief_names(), name) != 0) continue;
    return Conflict{"host.mischief", fmt::format("the host knows no {}; choose from {}",
                                                 excerpt(name), fmt::join(mischief_names(), ", "))};
  }
  return refused("usb.controls", [&] { control_values(); });
}

Sound UsbSettings::open_sound(std::uint64_t seed, const Note& note) const {
  if (audio.empty()) return {};
  if (audio.starts_with("pattern:")) return SoundPattern(seed);
  const auto file = std::make_shared<AudioInput>(audio);
  if (!file->note().empty()) note(file->note());
  return [file](std::size_t count) { return file->read(count); };
}

void UsbSettings::note_unused(const RunContext& context) const {
  if (format == "yuy2" && quality != 0)
    context.note("YUY2 is not compressed, so the quality has no effect");
  if (transfer == "bulk" && alternate != 0)
    context.note("bulk has no alternate settings, so usb.alternate has no effect");
  if (context.model == nullptr && (!audio.empty() || pins))
    context.note("the golden model alone has no bus, so it writes only the frames");
}

UsbSettings random_usb_settings(Random& random, const uvc::Camera& built_with) {
  const auto ppm = [&] {
    return random.pick({0, -most_ppm, most_ppm, random.between(-most_ppm, most_ppm)});
  };
  UsbSettings s;
  s.transfer = random.pick({"iso", "bulk"});
  s.format = random.percent(12) ? "yuy2" : "mjpeg";
  s.size = random.pick({"128x96", "128x96", "160x120", "176x144"});
  s.divider = random.pick({1, 1, 1, 1, 2, 3});
  s.alternate = random.pick({0, 4, 4, random.between(1, uvc::alternates)});
  s.quality = random.pick({0, 0, 0, random.between(1, 100)});
  s.audio = random.percent(40) ? "pattern:sound" : "";
  s.clock_ppm = ppm();
  s.video_khz = random.pick({24'000, 48'000, random.between(10'000, 100'000)});
  s.frame_us = random.pick({0, random.between(0, 9000)});
  s.port = {ppm(), random.pick({0, 100, 100, random.between(0, 100)})};
  s.errors = random.pick({0, 0, 3, 25});
  for (int i = random.pick({0, 1, 2, 6}); i > 0; --i)
    s.mischief.push_back(mischief_names().at(random.next() % mischief_names().size()));
  s.mischief_ms = random.between(2, 12);
  for (const uvc::Control& control : uvc::controls()) {
    if (built_with.with_controls && random.percent(30))
      s.controls.push_back(
          fmt::format("{}={}", control.name, random.between(control.least, control.most)));
  }
  return s;
}

bool is_camera_file(const std::string& name) {
  const auto is_frame = [&](const char* extension) {
    return is_numbered_file(name, "frame", extension);
  };
  return name == "usb.pcap" || name == "usb.vcd" || name == "usb.csv" || name == "audio.wav" ||
         is_frame(".jpg") || is_frame(".yuy2") || is_frame(".bin");
}

bool is_usb_bin(const std::string& bin) { return bin.starts_with("usb "); }

}  // namespace pixlock
