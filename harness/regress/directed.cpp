#include "harness/regress/directed.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/base/digest.hpp"
#include "harness/base/error.hpp"
#include "harness/base/files.hpp"

namespace pixlock {

const char* checkout_folder();  // from CMake

namespace {

std::filesystem::path vectors_folder(const std::filesystem::path& given) {
  if (!given.empty()) return given;
  std::error_code unknown;
  const auto prefix = std::filesystem::canonical("/proc/self/exe", unknown).parent_path() / "..";
  auto installed = (prefix / "share/pixlock/vectors").lexically_normal();
  if (std::filesystem::is_directory(installed, unknown)) return installed;
  return std::filesystem::path(checkout_folder()) / "vectors";
}

Directed read_one(const FindDesign& find, const std::filesystem::path& file) {
  return {file.stem().string(), file, read_scenario(find, file)};
}

bool freeze_one(const Directed& one, sim::Model model,
                const std::function<void(const std::string&)>& note) {
  const Scenario& scenario = *one.scenario;
  const RunContext context{model};
  const Findings run = scenario.run(scenario.open(context.note), context);
  if (!run.mismatch && run.digest.empty())
    throw InputError("this variant of the design makes no digests");
  if (run.mismatch) {
    note(fmt::format("{}: not frozen: a mismatch in {}", one.name, run.mismatch->stage));
    return false;
  }
  const std::string& old = scenario.digest;
  if (run.digest == old) return true;
  write_digest(*scenario.design, one.file, run.digest);
  note(fmt::format("{}: {} -> {}", one.name, old.empty() ? "none" : old, run.digest));
  return true;
}

}  // namespace

std::vector<Directed> read_directed(const FindDesign& find, const std::filesystem::path& given,
                                    const std::string& design) {
  std::vector<Directed> all;
  std::error_code error;
  std::filesystem::path folder = vectors_folder(given);
  if (!design.empty() && std::filesystem::is_directory(folder / design, error)) folder /= design;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    const bool hidden = entry.path().filename().string().starts_with('.');
    const auto extension = entry.path().extension();
    if ((extension == ".toml" || extension == ".TOML") && !hidden) {
      all.push_back(read_one(find, entry.path()));
    }
  }
  if (all.empty()) {
    throw InputError(
        fmt::format("{}: {}; name the folder of directed scenarios with --vectors, or "
                    "leave them out with --no-vectors",
                    folder.string(), error ? error.message() : "no .toml file here"));
  }
  std::sort(all.begin(), all.end(),
            [](const Directed& a, const Directed& b) { return a.name < b.name; });
  return all;
}

std::string directed_digest(const std::vector<Directed>& all) {
  Digest digest;
  for (const Directed& one : all) {
    digest.add(one.name + read_text_file(one.file, max_scenario_bytes));
  }
  return digest.text();
}

std::filesystem::path exclusions_file(const std::filesystem::path& folder) {
  return vectors_folder(folder) / "coverage/exclusions.toml";
}

bool freeze_digests(const FindDesign& find,
                    const std::function<sim::Model(const Design&)>& model_of,
                    const std::vector<std::filesystem::path>& paths,
                    const std::function<void(const std::string&)>& note) {
  std::vector<Directed> all;
  for (const auto& path : paths.empty() ? std::vector<std::filesystem::path>(1) : paths) {
    const bool folder = path.empty() || std::filesystem::is_directory(path);
    const std::vector<Directed> found =
        folder ? read_directed(find, path) : std::vector{read_one(find, path)};
    all.insert(all.end(), found.begin(), found.end());
  }
  const auto frozen = std::count_if(all.begin(), all.end(), [&](const Directed& one) {
    return freeze_one(one, model_of(*one.scenario->design), note);
  });
  note(fmt::format("{} of {} digests are up to date", frozen, all.size()));
  return frozen == std::ssize(all);
}

}  // namespace pixlock
