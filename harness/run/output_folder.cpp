#include "harness/run/output_folder.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <set>
#include <utility>

#include "harness/base/error.hpp"
#include "harness/base/files.hpp"

namespace pixlock {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view staging_prefix = ".pixlock-partial-";

[[noreturn]] void cannot_write(const fs::path& path, const std::string& cause) {
  throw InputError(fmt::format("cannot write {}: {}", path.string(), cause));
}

// Those in the folder and in its subfolders, but no deeper: the folder may be the user's home.
std::set<std::string> file_names(const fs::path& folder) {
  std::set<std::string> names;
  const auto options = fs::directory_options::skip_permission_denied;
  for (fs::recursive_directory_iterator at(folder, options), end; at != end; ++at) {
    if (at.depth() == 1) at.disable_recursion_pending();
    std::error_code dangling;
    if (!at->is_directory(dangling)) names.insert(at->path().lexically_relative(folder).string());
  }
  return names;
}

// What a killed process left behind.
void remove_abandoned_staging(const fs::path& folder) {
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename().string();
    if (!name.starts_with(staging_prefix)) continue;
    const int owner = std::atoi(name.c_str() + staging_prefix.size());
    if (owner > 0 && kill(owner, 0) != 0 && errno == ESRCH) fs::remove_all(entry.path(), ignored);
  }
}

}  // namespace

std::string numbered_file(const std::string& stem, int number, const std::string& extension) {
  return fmt::format("{}-{:04}{}", stem, number, extension);
}

bool is_numbered_file(const std::string& name, const std::string& stem,
                      const std::string& extension) {
  const std::size_t end = name.find_first_not_of("0123456789", stem.size() + 1);
  return name.starts_with(stem + "-") && end != name.npos && end > stem.size() + 4 &&
         name.substr(end) == extension;
}

OutputFolder::OutputFolder(fs::path folder, Ours ours)
    : folder_(std::move(folder)),
      ours_(std::move(ours)),
      made_(access(folder_.c_str(), F_OK) != 0) {
  make_folder(folder_);
  remove_abandoned_staging(folder_);
  std::string name = (folder_ / fmt::format("{}{}-XXXXXX", staging_prefix, getpid())).string();
  if (mkdtemp(name.data()) == nullptr) cannot_write(folder_, std::strerror(errno));
  staging_ = name;
}

OutputFolder::~OutputFolder() {
  std::error_code ignored;
  fs::remove_all(staging_, ignored);
  if (made_) rmdir(folder_.c_str());  // only if it is empty
}

fs::path OutputFolder::stage(const std::string& name) const {
  make_folder((staging_ / name).parent_path());
  return staging_ / name;
}

bool OutputFolder::is_spared(const fs::path& file) const {
  return std::any_of(spared_.begin(), spared_.end(), [&file](const fs::path& spared) {
    std::error_code absent;
    return fs::equivalent(file, spared, absent);
  });
}

void OutputFolder::commit() {
  const std::set<std::string> staged = file_names(staging_);
  for (const std::string& name : staged) {
    if (fs::is_directory(folder_ / name)) cannot_write(folder_ / name, "a folder is in the way");
  }
  std::error_code error;
  for (const std::string& name : staged) {
    make_folder((folder_ / name).parent_path());
    fs::rename(staging_ / name, folder_ / name, error);
    if (error) cannot_write(folder_ / name, error.message());
  }
  for (const std::string& name : file_names(folder_)) {
    if (!ours_(name) || staged.contains(name) || is_spared(folder_ / name)) continue;
    fs::remove(folder_ / name, error);
    if (error) cannot_write(folder_ / name, error.message());
  }
}

}  // namespace pixlock
