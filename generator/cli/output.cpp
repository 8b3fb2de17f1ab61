#include "cli/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <list>
#include <random>
#include <stdexcept>
#include <system_error>

#include "cli/input.hpp"
#include "numeric/failure.hpp"

namespace toepeig::generator {
namespace {

namespace fs = std::filesystem;

/// Holds back the signals that end a process until it is destroyed, and ignores those that a failed write raises.
class SignalDelay {
 public:
  SignalDelay() {
    for (std::size_t k = 0; k < signals.size(); ++k) {
      sigaction(signals.at(k), nullptr, &before_.at(k));
      if (before_.at(k).sa_handler == SIG_IGN) continue;
      struct sigaction action {};
      action.sa_handler = signals.at(k) == SIGXFSZ || signals.at(k) == SIGPIPE ? SIG_IGN : &note;
      sigaction(signals.at(k), &action, nullptr);
    }
  }
  SignalDelay(const SignalDelay&) = delete;
  SignalDelay& operator=(const SignalDelay&) = delete;
  ~SignalDelay() {
    for (std::size_t k = 0; k < signals.size(); ++k) sigaction(signals.at(k), &before_.at(k), nullptr);
    if (const int signal = caught.exchange(0); signal != 0) static_cast<void>(std::raise(signal));
  }

  static bool interrupted() { return caught != 0; }

 private:
  static void note(int signal) { caught = signal; }

  static constexpr std::array signals = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ, SIGPIPE};
  static inline std::atomic<int> caught = 0;
  std::array<struct sigaction, signals.size()> before_{};
};

std::runtime_error write_error(const fs::path& path, int code) {
  return std::runtime_error(
      fmt::format("cannot write '{}': {}", path_text(path), std::generic_category().message(code)));
}

/// The file that writing to `path` would reach, even through a link to one that does not exist yet.
fs::path destination(const fs::path& path) {
  constexpr int max_links = 40;
  std::error_code ignored;
  fs::path target = fs::absolute(path, ignored);
  for (int k = 0; k < max_links && fs::is_symlink(target, ignored); ++k) {
    target = target.parent_path() / fs::read_symlink(target, ignored);
  }
  const fs::path resolved = fs::weakly_canonical(target, ignored);
  return resolved.empty() ? target : resolved;
}

bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored) || path == "/dev/stdout";  // which may lead to a file that is already open
}

/// Writes and closes. Returns errno, or 0.
int write_all(int descriptor, std::string_view text, bool to_disk) {
  int code = 0;
  while (!text.empty() && code == 0) {
    const ssize_t count = write(descriptor, text.data(), text.size());
    if (count >= 0) {
      text.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno != EINTR || SignalDelay::interrupted()) {
      code = errno;
    }
  }
  if (code == 0 && to_disk && fsync(descriptor) != 0 && errno != EINVAL) code = errno;
  if (close(descriptor) != 0 && code == 0) code = errno;
  return code;
}

/// A file's new text, waiting beside it under another name.
class Replacement {
 public:
  explicit Replacement(const fs::path& path) : path_(path), target_(destination(path)) {
    std::random_device random;
    const std::string stem = fmt::format(".toepeig-{:08x}{:08x}", random(), random());
    fresh_ = target_.parent_path() / (stem + ".new");
    old_ = target_.parent_path() / (stem + ".old");
  }
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement() {
    unlink(fresh_.c_str());
    unlink(old_.c_str());
  }

  void prepare(std::string_view text) {
    const int descriptor = open(fresh_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    const int code = descriptor < 0 ? errno : write_all(descriptor, text, true);
    if (code != 0) throw write_error(path_, code);
    std::error_code ignored;
    const fs::file_status status = fs::status(target_, ignored);
    existed_ = fs::exists(status);
    if (!existed_) return;
    fs::permissions(fresh_, status.permissions(), ignored);
    fs::create_hard_link(target_, old_, ignored);  // for `undo`, where the file system has links
  }

  void commit() {
    if (rename(fresh_.c_str(), target_.c_str()) != 0) throw write_error(path_, errno);
    committed_ = true;
  }

  void undo() const {
    if (committed_) static_cast<void>(existed_ ? rename(old_.c_str(), target_.c_str()) : unlink(target_.c_str()));
  }

 private:
  fs::path path_;
  fs::path target_;
  fs::path fresh_;
  fs::path old_;
  bool existed_ = false;
  bool committed_ = false;
};

/// Why `path` cannot be written, or nothing.
std::string obstacle(const fs::path& path) {
  std::error_code error;
  const fs::path target = destination(path);
  const fs::file_status status = fs::status(target, error);
  if (!path.has_filename() || fs::is_directory(status)) return "it is a folder; name a file in it";
  if (!fs::status_known(status)) return error.message();
  if (!fs::is_directory(target.parent_path(), error)) return "its folder does not exist; make it first";
  if (access(target.parent_path().c_str(), W_OK) != 0) return "its folder is not writable";
  if (fs::exists(status) && access(target.c_str(), W_OK) != 0) return "it is read-only";
  return {};
}

}  // namespace

void check_outputs(const std::vector<fs::path>& outputs, const std::vector<fs::path>& inputs) {
  std::vector<fs::path> taken;
  std::ranges::transform(inputs, std::back_inserter(taken), destination);
  for (const fs::path& path : outputs) {
    if (path.empty()) throw BadInput("an output file's name is empty");
    if (is_stream(path)) continue;
    std::string reason = obstacle(path);
    const auto twin = static_cast<std::size_t>(std::ranges::find(taken, destination(path)) - taken.begin());
    if (twin < taken.size()) {
      reason = twin < inputs.size() ? "it is an input of this run; choose another name"
                                    : "two outputs have this name; give each its own";
    }
    if (!reason.empty()) throw BadInput(fmt::format("cannot write '{}': {}", path_text(path), reason));
    taken.push_back(destination(path));
  }
}

void write_files(const std::vector<OutputFile>& files) {
  const SignalDelay delay;
  std::list<Replacement> replacements;
  for (const OutputFile& file : files) {
    if (!is_stream(file.path)) replacements.emplace_back(file.path).prepare(file.text);
  }
  for (const OutputFile& file : files) {
    if (!is_stream(file.path) || SignalDelay::interrupted()) continue;
    const int descriptor = open(file.path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    const int code = descriptor < 0 ? errno : write_all(descriptor, file.text, false);
    if (code != 0) throw write_error(file.path, code);
  }
  if (SignalDelay::interrupted()) throw std::runtime_error("interrupted");
  try {
    for (Replacement& replacement : replacements) replacement.commit();
  } catch (const std::runtime_error&) {
    for (const Replacement& replacement : replacements) replacement.undo();
    throw;
  }
}

}  // namespace toepeig::generator
