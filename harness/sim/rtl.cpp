#include "harness/sim/rtl.hpp"

#include <dlfcn.h>
#include <unistd.h>

#include "harness/base/error.hpp"
#include "harness/base/files.hpp"
#include "harness/base/random.hpp"

namespace pixlock::sim {
namespace {

Instance* power_up(const RtlSettings& settings) {
  const auto& trace = settings.trace;
  if (trace) write_file(trace->file, std::string_view());  // Verilator is silent about a bad path
  return settings.model({Random(settings.seed).between(1, 1 << 30),
                         trace ? trace->file.c_str() : nullptr, settings.plusarg, settings.zeroed});
}

}  // namespace

Rtl::Rtl(const RtlSettings& settings)
    : instance_(power_up(settings)),
      eval_(instance_->eval),
      module_(instance_->module),
      tracing_(settings.trace.has_value()),
      window_(settings.trace.value_or(TraceWindow{})) {}

Port Rtl::find(std::string_view name) const {
  for (const PortEntry& port : instance_->ports) {
    if (port.name == name) return {port.data, port.bits};
  }
  return {};
}

Port Rtl::operator[](std::string_view name) const {
  if (const Port port = find(name); port.exists()) return port;
  throw InputError("the top module needs a port named " + std::string(name));
}

void Rtl::dump(check::Cycle cycle, Picoseconds time) {
  if (cycle < window_.first || cycle > window_.last || time < next_dump_) return;
  instance_->dump(time);
  next_dump_ = time + 1;
}

std::string Rtl::code_coverage() const {
  if (!instance_->covers) return {};
  // Verilator writes only to a file.
  std::string path = std::filesystem::temp_directory_path() / "pixlock-coverage-XXXXXX";
  close(mkstemp(path.data()));
  instance_->write_coverage(path.c_str());
  std::string text = read_file(path, std::size_t{1} << 30);
  std::filesystem::remove(path);
  return text;
}

void* load_symbol(const std::filesystem::path& file, const std::string& name) {
  void* library = dlopen(file.c_str(), RTLD_NOW | RTLD_GLOBAL);
  void* symbol = library == nullptr ? nullptr : dlsym(library, name.c_str());
  if (symbol == nullptr) throw InputError(std::string("cannot load ") + dlerror());
  return symbol;
}

}  // namespace pixlock::sim
