#include "cli/output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstddef>
#include <list>
#include <optional>
#include <random>
#include <stdexcept>
#include <string_view>
#include <system_error>

#include "library/input.hpp"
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

/// `path`, and then each name that its links lead to.
std::vector<fs::path> link_chain(const fs::path& path) {
  constexpr std::size_t max_links = 40;
  std::error_code ignored;
  std::vector<fs::path> chain = {fs::absolute(path, ignored)};
  while (chain.size() <= max_links && fs::is_symlink(chain.back(), ignored)) {
    chain.push_back(chain.back().parent_path() / fs::read_symlink(chain.back(), ignored));
  }
  return chain;
}

/// The file that writing to `path` would reach, even through a link to one that does not exist yet.
fs::path destination(const fs::path& path) {
  std::error_code ignored;
  const fs::path target = link_chain(path).back();
  const fs::path resolved = fs::weakly_canonical(target, ignored);
  return resolved.empty() ? target : resolved;
}

/// The entry of /dev/fd, or of a process's fd folder in /proc, that `path` leads to.
std::optional<fs::path> descriptor_entry(const fs::path& path) {
  for (const fs::path& name : link_chain(path)) {
    std::error_code ignored;
    const fs::path folder = fs::weakly_canonical(name.parent_path(), ignored);
    if (folder == "/dev/fd" || (folder.string().starts_with("/proc/") && folder.filename() == "fd")) {
      return folder / name.filename();
    }
  }
  return std::nullopt;
}

/// The descriptor of this process that `path` names, be it open or not.
std::optional<int> own_descriptor(const fs::path& path) {
  const std::optional<fs::path> entry = descriptor_entry(path);
  const auto holds_entry = [&entry](const char* folder) {
    std::error_code ignored;
    return fs::weakly_canonical(folder, ignored) == entry->parent_path();
  };
  if (!entry || std::ranges::none_of(std::array{"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"}, holds_entry)) {
    return std::nullopt;
  }
  const std::string digits = entry->filename().string();
  int descriptor = -1;
  std::from_chars(digits.data(), digits.data() + digits.size(), descriptor);
  return std::to_string(descriptor) == digits ? descriptor : -1;
}

bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored) || descriptor_entry(path);
}

/// Takes what it writes off the front of `text`. Returns errno, or 0.
int write_all(int descriptor, std::string_view& text) {
  while (!text.empty()) {
    if (SignalDelay::interrupted()) return EINTR;
    const ssize_t count = write(descriptor, text.data(), text.size());
    if (count >= 0) {
      text.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {  // whoever opened the descriptor made it non-blocking
      pollfd room{descriptor, POLLOUT, 0};
      poll(&room, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

/// An output that is written in place.
class Stream {
 public:
  // Opening a descriptor's name anew would lose its position, and fails on a socket.
  explicit Stream(const fs::path& path) : path_(path) {
    const std::optional<int> inherited = own_descriptor(path);
    descriptor_ =
        inherited ? fcntl(*inherited, F_DUPFD_CLOEXEC, 0) : open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor_ < 0) throw write_error(path_, errno);
  }
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;
  ~Stream() { close(descriptor_); }

  void send(std::string_view text) {
    size_before_ = file_size();
    std::string_view rest = text;
    const int code = write_all(descriptor_, rest);
    written_ = static_cast<off_t>(text.size() - rest.size());
    if (code != 0) throw write_error(path_, code);
  }

  /// Cuts a file back to its old end, unless someone else has added to it too.
  void undo() const {
    if (!size_before_ || written_ == 0 || file_size() != *size_before_ + written_) return;
    if (ftruncate(descriptor_, *size_before_) == 0) lseek(descriptor_, *size_before_, SEEK_SET);
  }

  [[nodiscard]] std::optional<off_t> file_size() const {
    struct stat status {};
    if (fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
    return status.st_size;
  }

 private:
  fs::path path_;
  int descriptor_ = -1;
  std::optional<off_t> size_before_;
  off_t written_ = 0;
};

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
    if (descriptor < 0) throw write_error(path_, errno);
    int code = write_all(descriptor, text);
    if (code == 0 && fsync(descriptor) != 0 && errno != EINVAL) code = errno;
    if (close(descriptor) != 0 && code == 0) code = errno;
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
  if (const std::optional<int> descriptor = own_descriptor(path)) {
    const int flags = fcntl(*descriptor, F_GETFL);
    if (flags < 0) return "that descriptor is not open";
    return (flags & O_ACCMODE) == O_RDONLY ? "that descriptor is open only for reading" : "";
  }
  if (is_stream(path)) return {};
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

/// Whether both lead to one file. A device or a pipe can be shared.
bool collide(const fs::path& output, const fs::path& other) {
  std::error_code ignored;
  return !fs::is_other(output, ignored) && destination(output) == destination(other);
}

}  // namespace

void check_outputs(const std::vector<fs::path>& outputs, const std::vector<fs::path>& inputs) {
  for (auto output = outputs.begin(); output != outputs.end(); ++output) {
    const fs::path& path = *output;
    if (path.empty()) throw BadInput("an output file's name is empty");
    const auto is_read = [&path](const fs::path& input) { return collide(path, input); };
    const auto is_twin = [&path](const fs::path& other) {
      return collide(path, other) && !(is_stream(path) && is_stream(other));
    };
    std::string reason = obstacle(path);
    if (std::any_of(outputs.begin(), output, is_twin)) reason = "two outputs have this name; give each its own";
    if (std::ranges::any_of(inputs, is_read)) reason = "it is an input of this run; choose another name";
    if (!reason.empty()) throw BadInput(fmt::format("cannot write '{}': {}", path_text(path), reason));
  }
}

void write_files(const std::vector<OutputFile>& files) {
  const SignalDelay delay;
  std::list<Replacement> replacements;
  for (const OutputFile& file : files) {
    if (!is_stream(file.path)) replacements.emplace_back(file.path).prepare(file.text);
  }
  std::list<Stream> streams;  // the latest first, which is the order to undo them in
  try {
    for (const OutputFile& file : files) {
      if (!is_stream(file.path) || SignalDelay::interrupted()) continue;
      streams.emplace_front(file.path).send(file.text);
      if (!streams.front().file_size()) streams.pop_front();  // a pipe's reader waits for it to close
    }
    if (SignalDelay::interrupted()) throw std::runtime_error("interrupted");
    for (Replacement& replacement : replacements) replacement.commit();
  } catch (const std::runtime_error&) {
    for (const Stream& stream : streams) stream.undo();
    for (const Replacement& replacement : replacements) replacement.undo();
    throw;
  }
}

}  // namespace toepeig::generator
