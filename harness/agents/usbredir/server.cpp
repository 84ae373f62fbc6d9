#include "harness/agents/usbredir/server.hpp"

#include "harness/base/error.hpp"

#if PIXLOCK_HAS_USBREDIR

#include <fmt/format.h>
#include <usbredirparser.h>

#include <chrono>
#include <memory>

#include "harness/agents/usbredir/pipes.hpp"
#include "harness/agents/usbredir/socket.hpp"

namespace pixlock {
namespace {

using usb::Request;
using Id = std::uint64_t;
using Pipe = CameraPipes::Type;

std::uint8_t status_of(const std::optional<model::Bytes>& reply) {
  return reply ? usb_redir_success : usb_redir_stall;
}

class Server {
 public:
  Server(const std::string& path, UsbHost& host, CameraListener& listener)
      : path_(path), socket_(path), pipes_(host, listener) {
    pipes_.on_packet = std::bind_front(&Server::send_packet, this);
    pipes_.on_transfer = std::bind_front(&Server::send_transfer, this);
    set_callbacks();
    std::uint32_t caps[USB_REDIR_CAPS_SIZE] = {};
    for (const int cap :
         {usb_redir_cap_connect_device_version, usb_redir_cap_ep_info_max_packet_size,
          usb_redir_cap_64bits_ids, usb_redir_cap_32bits_bulk_length})
      usbredirparser_caps_set_cap(caps, cap);
    usbredirparser_init(parser(), "pixlock", caps, USB_REDIR_CAPS_SIZE, usbredirparser_fl_usb_host);
  }

  void run(const std::function<bool()>& is_busy) {
    constexpr std::chrono::seconds patience{60};
    const auto deadline = std::chrono::steady_clock::now() + patience;
    const auto greeted = [&] { return usbredirparser_have_peer_caps(parser()) != 0; };
    while (exchange()) {
      const bool busy = is_busy();
      if (!greeted() && std::chrono::steady_clock::now() > deadline)
        refuse(fmt::format("no usbredir client came within {} seconds", patience.count()));
      if (!jobs_.empty()) {
        for (const auto& job : std::exchange(jobs_, {})) job();
      } else if (busy || pipes_.is_streaming()) {
        pipes_.step();
      } else {
        socket_.wait();
      }
    }
    if (!greeted()) refuse("the client left without usbredir's greeting");
  }

 private:
  usbredirparser* parser() const { return parser_.get(); }
  static Server& of(void* self) { return *static_cast<Server*>(self); }
  [[noreturn]] void refuse(const std::string& why) const { throw InputError(path_ + ": " + why); }

  // False once the client has gone.
  bool exchange() {
    if (usbredirparser_do_write(parser()) != 0) return false;
    const int status = usbredirparser_do_read(parser());
    if (status == usbredirparser_read_parse_error)
      refuse("the client does not speak usbredir: " + complaint_);
    return status == 0;
  }

  // A mismatch must not be thrown through the C library, so each callback only queues its method.
  template <auto method, class... Arguments>
  static void queue(void* self, Arguments... arguments) {
    of(self).jobs_.emplace_back([=] { (of(self).*method)(arguments...); });
  }
  template <auto method, class Header>
  static void with_header(void* self, Id id, Header* header) {
    queue<method>(self, id, *header);
  }
  template <auto method, class Header>
  static void with_data(void* self, Id id, Header* header, std::uint8_t* data, int size) {
    queue<method>(self, id, *header, model::Bytes(data, data + size));
    usbredirparser_free_packet_data(of(self).parser(), data);
  }

  void set_callbacks() {
    usbredirparser& p = *parser_;
    p.priv = this;
    p.log_func = [](void* self, int level, const char* text) {
      if (level == usbredirparser_error) of(self).complaint_ = text;
    };
    p.read_func = [](void* self, std::uint8_t* bytes, int most) {
      return of(self).socket_.read(bytes, most);
    };
    p.write_func = [](void* self, std::uint8_t* bytes, int most) {
      return of(self).socket_.write(bytes, most);
    };
    p.hello_func = [](void* self, usb_redir_hello_header*) { queue<&Server::plug_in>(self); };
    p.reset_func = queue<&Server::reset>;
    p.set_configuration_func = with_header<&Server::set_configuration>;
    p.get_configuration_func = queue<&Server::get_configuration>;
    p.set_alt_setting_func = with_header<&Server::set_alternate>;
    p.get_alt_setting_func = with_header<&Server::get_alternate>;
    p.start_iso_stream_func = with_header<&Server::start_isochronous>;
    p.stop_iso_stream_func = with_header<&Server::stop_isochronous>;
    p.start_interrupt_receiving_func = with_header<&Server::start_interrupt>;
    p.stop_interrupt_receiving_func = with_header<&Server::stop_interrupt>;
    p.control_packet_func = with_data<&Server::control>;
    p.bulk_packet_func = with_data<&Server::bulk>;
    p.cancel_data_packet_func = queue<&Server::cancel>;
    // The library calls these without asking whether they are set.
    p.iso_packet_func = with_data<&Server::unfit<usb_redir_iso_packet_header, model::Bytes>>;
    p.interrupt_packet_func =
        with_data<&Server::unfit<usb_redir_interrupt_packet_header, model::Bytes>>;
    p.alloc_bulk_streams_func = with_header<&Server::unfit<usb_redir_alloc_bulk_streams_header>>;
    p.free_bulk_streams_func = with_header<&Server::unfit<usb_redir_free_bulk_streams_header>>;
  }

  template <class... Arguments>
  void unfit(Id /*id*/, const Arguments&... /*arguments*/) const {
    refuse("the client uses a kind of endpoint that no camera has");
  }

  void plug_in() {
    const model::Bytes device = pipes_.reset();
    const auto word = [&](int at) { return std::uint16_t(usb::number_at(device, at, 2)); };
    usb_redir_device_connect_header header{
        usb_redir_speed_full, device[4], device[5], device[6], word(8), word(10), word(12)};
    send_layout();
    usbredirparser_send_device_connect(parser(), &header);
  }

  void reset() { pipes_.reset(); }

  void send_layout() {
    usb_redir_interface_info_header interfaces{};
    for (const UsbLayout::Interface& interface : pipes_.layout().interfaces) {
      const std::uint32_t i = interfaces.interface_count++;
      interfaces.interface[i] = interface.number;
      interfaces.interface_class[i] = interface.its_class;
      interfaces.interface_subclass[i] = interface.subclass;
      interfaces.interface_protocol[i] = interface.protocol;
    }
    usbredirparser_send_interface_info(parser(), &interfaces);

    constexpr int first_in = 16;
    usb_redir_ep_info_header endpoints{};
    std::ranges::fill(endpoints.type, usb_redir_type_invalid);
    endpoints.type[0] = endpoints.type[first_in] = usb_redir_type_control;
    for (const auto& [address, endpoint] : pipes_.layout().endpoints) {
      const int i = first_in + address % 16;
      endpoints.type[i] = endpoint.type;
      endpoints.interval[i] = endpoint.interval;
      endpoints.interface[i] = endpoint.interface;
      endpoints.max_packet_size[i] = endpoint.packet_bytes;
    }
    usbredirparser_send_ep_info(parser(), &endpoints);
  }

  // usbredir has packets of its own for these four requests.
  std::uint8_t set(const usb::Setup& setup) {
    const std::uint8_t status = status_of(pipes_.control(setup));
    send_layout();
    return status;
  }
  void set_configuration(Id id, usb_redir_set_configuration_header wanted) {
    usb_redir_configuration_status_header header{
        set({Request::set_configuration, wanted.configuration}), wanted.configuration};
    usbredirparser_send_configuration_status(parser(), id, &header);
  }
  void set_alternate(Id id, usb_redir_set_alt_setting_header wanted) {
    usb_redir_alt_setting_status_header header{
        set({Request::set_interface, wanted.alt, wanted.interface}), wanted.interface, wanted.alt};
    usbredirparser_send_alt_setting_status(parser(), id, &header);
  }
  void get_configuration(Id id) {
    const auto reply = pipes_.control({Request::get_configuration, 0, 0, 1});
    usb_redir_configuration_status_header header{status_of(reply)};
    if (reply) header.configuration = reply->at(0);
    usbredirparser_send_configuration_status(parser(), id, &header);
  }
  void get_alternate(Id id, usb_redir_get_alt_setting_header wanted) {
    const auto reply = pipes_.control({Request::get_interface, 0, wanted.interface, 1});
    usb_redir_alt_setting_status_header header{status_of(reply), wanted.interface};
    if (reply) header.alt = reply->at(0);
    usbredirparser_send_alt_setting_status(parser(), id, &header);
  }

  void control(Id id, usb_redir_control_packet_header header, const model::Bytes& data) {
    const usb::Setup setup{Request(header.requesttype << 8 | header.request), header.value,
                           header.index, header.length};
    const std::optional<model::Bytes> reply = pipes_.control(setup, data);
    model::Bytes bytes = reply.value_or(model::Bytes());
    header.status = status_of(reply);
    if (setup.reads() || !reply) header.length = bytes.size();
    usbredirparser_send_control_packet(parser(), id, &header, bytes.data(), int(bytes.size()));
  }

  std::uint8_t start(int address, Pipe type) {
    return pipes_.start_polling(address, type) ? usb_redir_success : usb_redir_inval;
  }
  void start_isochronous(Id id, usb_redir_start_iso_stream_header wanted) {
    usb_redir_iso_stream_status_header header{start(wanted.endpoint, Pipe::isochronous),
                                              wanted.endpoint};
    usbredirparser_send_iso_stream_status(parser(), id, &header);
  }
  void start_interrupt(Id id, usb_redir_start_interrupt_receiving_header wanted) {
    usb_redir_interrupt_receiving_status_header header{start(wanted.endpoint, Pipe::interrupt),
                                                       wanted.endpoint};
    usbredirparser_send_interrupt_receiving_status(parser(), id, &header);
  }
  void stop_isochronous(Id id, usb_redir_stop_iso_stream_header wanted) {
    pipes_.stop_polling(wanted.endpoint);
    usb_redir_iso_stream_status_header header{usb_redir_success, wanted.endpoint};
    usbredirparser_send_iso_stream_status(parser(), id, &header);
  }
  void stop_interrupt(Id id, usb_redir_stop_interrupt_receiving_header wanted) {
    pipes_.stop_polling(wanted.endpoint);
    usb_redir_interrupt_receiving_status_header header{usb_redir_success, wanted.endpoint};
    usbredirparser_send_interrupt_receiving_status(parser(), id, &header);
  }

  void send_packet(std::uint8_t address, Pipe type, UsbHost::Result result) {
    const std::uint8_t status = result.kind == UsbHost::Result::data    ? usb_redir_success
                                : result.kind == UsbHost::Result::stall ? usb_redir_stall
                                                                        : usb_redir_ioerror;
    const std::uint16_t size = result.bytes.size();
    if (type == Pipe::isochronous) {
      usb_redir_iso_packet_header header{address, status, size};
      usbredirparser_send_iso_packet(parser(), 0, &header, result.bytes.data(), size);
    } else {
      usb_redir_interrupt_packet_header header{address, status, size};
      usbredirparser_send_interrupt_packet(parser(), 0, &header, result.bytes.data(), size);
    }
  }

  void bulk(Id id, usb_redir_bulk_packet_header header, const model::Bytes& /*data*/) {
    pipes_.submit({id, header.endpoint, header.length_high << 16 | header.length});
  }
  void cancel(Id id) { pipes_.cancel(id); }
  void send_transfer(CameraPipes::Transfer transfer, CameraPipes::Ending ending) {
    constexpr std::array<std::uint8_t, 5> statuses{
        usb_redir_success, usb_redir_cancelled, usb_redir_inval, usb_redir_stall, usb_redir_babble};
    const int size = int(transfer.bytes.size());
    usb_redir_bulk_packet_header header{std::uint8_t(transfer.address), statuses.at(int(ending)),
                                        std::uint16_t(size), 0, std::uint16_t(size >> 16)};
    usbredirparser_send_bulk_packet(parser(), transfer.id, &header, transfer.bytes.data(), size);
  }

  std::string path_;
  UnixServer socket_;
  CameraPipes pipes_;
  std::unique_ptr<usbredirparser, void (*)(usbredirparser*)> parser_{usbredirparser_create(),
                                                                     usbredirparser_destroy};
  std::vector<std::function<void()>> jobs_;
  std::string complaint_;  // the library's last
};

}  // namespace

void serve_usbredir(const std::string& path, UsbHost& host, CameraListener& listener,
                    const std::function<bool()>& is_busy) {
  Server(path, host, listener).run(is_busy);
}

}  // namespace pixlock

#else

void pixlock::serve_usbredir(const std::string& /*path*/, UsbHost& /*host*/,
                             CameraListener& /*listener*/,
                             const std::function<bool()>& /*is_busy*/) {
  throw InputError(
      "--usbredir needs libusbredirparser, and pixlock was built without it. Install "
      "libusbredirparser-dev and run CMake again, or use scripts/linux, which does both");
}

#endif
