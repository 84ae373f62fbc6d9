#include "harness/designs/isp/core_frames.hpp"

#include "cmodel/isp/register_map.hpp"
#include "harness/stages/stages.hpp"

namespace pixlock {
namespace {

namespace at = isp::address;

constexpr BusItem until_idle{BusItem::until_idle}, doorbell_poll{BusItem::poll, at::system_command};

Words items_of(const isp::RawStream& stream) {
  Words items(stream.samples.begin(), stream.samples.end());
  items.front() |= check::first_flag;
  for (const std::size_t end : stream.line_ends) items[end - 1] |= check::last_flag;
  return items;
}

}  // namespace

std::vector<BusItem> harmless_accesses(Random& random) {
  std::vector<BusItem> items;
  const auto write = [&](int address, int data) {
    items.push_back({BusItem::access, address, 3, data});
  };
  for (int left = random.between(1, 12); left > 0; --left) {
    const int anywhere = 2 * random.between(0, 0x7FFF);
    const int address = random.pick(
        {at::statistics_window + anywhere % 512, at::statistics_window + 0x180 + anywhere % 128,
         isp::Field::first_setting + anywhere % 1024, at::system_command + anywhere % 24,
         at::system_version, at::parameters_first, anywhere});
    items.insert(items.end(), address == at::fifo_data ? 9 : 1, {BusItem::access, address});
    if (random.percent(8)) write(at::system_errors, random.between(0, 63));
    if (random.percent(8)) write(at::fifo_clear, 1);
    if (random.percent(8))
      items.push_back({BusItem::access, 0xCB00 + anywhere % 256, random.between(1, 3), anywhere});
    if (random.percent(90)) continue;
    write(at::parameters_first, random.between(0, 0x27FF));
    write(at::system_command,
          random.pick({isp::command::set_state, isp::command::get_state, 0x8200, 0x0100}));
  }
  return items;
}

CoreFrames::CoreFrames(const IspScenario& scenario, Shoot& shoot)
    : scenario_(scenario), shoot_(shoot), random_(scenario.seed, 0xC04E) {}

void CoreFrames::add_setup(Words& items, const IspSetup& setup, bool holds) {
  for (const std::vector<RegisterWrite>& list : writes_for(setup, processor_.settings())) {
    items.push_back(doorbell_poll.word(holds));
    for (const auto [address, value] : list) {
      const bool in_bytes =
          scenario_.hostile && address >> 13 != at::lens_node >> 13 && random_.percent(20);
      if (in_bytes) items.push_back(BusItem{BusItem::access, address, 2, value ^ 0xFF}.word(holds));
      items.push_back(
          BusItem{BusItem::access, address, in_bytes ? 1 : 3, in_bytes ? value ^ 0xFF00 : value}
              .word(holds));
    }
  }
  // Under the doorbell this is refused.
  if (scenario_.hostile)
    items.push_back(BusItem{BusItem::access, isp::Field::first_setting, 3, 0}.word(holds));
  apply_setup(setup, processor_);
}

void CoreFrames::add_before(Words& items) {
  if (std::exchange(needs_setup_, false)) {
    processor_.reset();
    add_setup(items, shoot_.setup(), true);
  }
  if (scenario_.hostile && random_.percent(50)) {
    items.insert(items.end(), {doorbell_poll.word(true), until_idle.word(true)});
    for (const BusItem& item : harmless_accesses(random_)) items.push_back(item.word(true));
  }
  if (!scenario_.hostile || random_.percent(60)) return;
  IspSetup setup = random_setup(shoot_.setup().settings, {2, 2}, random_);
  if (random_.percent(10)) {
    isp::Settings& s = setup.settings;
    *random_.pick({&s.input.width, &s.input.height, &s.crop.width, &s.crop.height}) =
        random_.pick({14, 17, 2046});
  }
  add_setup(items, setup, true);
}

// While the frame is inside. What this changes, it changes for the next.
void CoreFrames::add_beside(Words& items) {
  items.insert(items.end(), {doorbell_poll.word(true), until_idle.word(true),
                             BusItem{BusItem::until_busy}.word(false)});
  for (const BusItem& item : harmless_accesses(random_)) items.push_back(item.word(false));
  if (random_.percent(50)) {
    items.push_back(
        BusItem{BusItem::access, at::system_command, 3, isp::command::trigger}.word(false));
    processor_.trigger();
  }
  if (random_.percent(50))
    add_setup(items, {random_setup(shoot_.setup().settings, {2, 2}, random_).settings}, false);
}

std::shared_ptr<const StreamFrame> CoreFrames::operator()() {
  if (!shoot_.has_next()) return nullptr;
  const auto frame = std::make_shared<StreamFrame>();
  frame->number = shoot_.number();
  if (!unfinished_) add_before(frame->reference);
  const isp::Settings& settings = processor_.settings();
  frame->format = {settings.crop.width, settings.crop.height};
  frame->gives_output = size_fault(settings).empty();

  InputFault fault = shoot_.next_fault();
  const bool is_last = frame->number + 1 >= scenario_.video.frames;
  if (is_last && (fault == InputFault::short_frame || fault == InputFault::reset))
    fault = InputFault::none;
  check::IspInputFrame input{frame->number, std::make_shared<const isp::RawStream>(
                                                shoot_.next(controls_of(settings), fault))};
  frame->in = items_of(*input.stream);
  if (frame->gives_output) {
    input.trace = std::make_shared<const isp::Trace>(processor_.process(*input.stream));
    shoot_.saw(*input.trace);
    frame->out = image_items((*input.trace)["output"], sim::isp_ports().out);
  }
  frame->detail = input;

  const bool was_unfinished =
      std::exchange(unfinished_, fault == InputFault::short_frame && frame->gives_output);
  if (fault == InputFault::reset) {
    frame->reset_after = random_.between(1, frame->in.size());
    frame->reset_delay = random_.pick({0, random_.between(0, 6000)});
    needs_setup_ = true;
  } else if (scenario_.hostile && frame->gives_output && !was_unfinished && !unfinished_ &&
             random_.percent(30)) {
    add_beside(frame->reference);
  }
  return frame;
}

}  // namespace pixlock
