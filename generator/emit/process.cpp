#include "emit/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstddef>
#include <optional>
#include <system_error>

extern char** environ;  // only some systems declare it

namespace toepeig::generator {
namespace {

[[noreturn]] void fail() { throw std::system_error(errno, std::generic_category(), "cannot talk to the renderer"); }

bool should_retry() { return errno == EINTR || errno == EAGAIN; }

/// One of the child's standard streams. It is a socket, because a write to a closed pipe would raise SIGPIPE.
class Channel {
 public:
  Channel() {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) fail();
    // Clear of the standard streams' numbers, which are free if the tool was started with them closed.
    ours_ = fcntl(ends[0], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    theirs_ = fcntl(ends[1], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    for (const int end : ends) close(end);
    if (ours_ < 0 || theirs_ < 0 || fcntl(ours_, F_SETFL, O_NONBLOCK) != 0) fail();
  }
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel() {
    release(ours_);
    release(theirs_);
  }

  [[nodiscard]] int ours() const { return ours_; }
  [[nodiscard]] int theirs() const { return theirs_; }
  [[nodiscard]] bool open() const { return ours_ >= 0; }
  void hand_over() { release(theirs_); }

  /// Sends what fits and drops it from `rest`; closes when all is sent or the child has stopped reading.
  void send_some(std::string_view& rest) {
    const ssize_t sent = send(ours_, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0 && should_retry()) return;
    if (sent > 0) rest.remove_prefix(static_cast<std::size_t>(sent));
    if (sent < 0 || rest.empty()) release(ours_);
  }

  /// Appends what has arrived; closes at the end of the stream.
  void receive_some(std::string& text) {
    std::array<char, 65536> buffer{};
    const ssize_t received = read(ours_, buffer.data(), buffer.size());
    if (received > 0) {
      text.append(buffer.data(), static_cast<std::size_t>(received));
    } else if (received == 0 || !should_retry()) {
      release(ours_);
    }
  }

 private:
  static void release(int& descriptor) {
    if (descriptor >= 0) close(descriptor);
    descriptor = -1;
  }

  int ours_ = -1;
  int theirs_ = -1;
};

/// Indexed by the number of the child's stream.
using Channels = std::array<Channel, 3>;

std::optional<pid_t> spawn(std::vector<std::string>& arguments, Channels& channels) {
  std::vector<char*> pointers;
  pointers.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) pointers.push_back(argument.data());
  pointers.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  int stream = 0;
  for (const Channel& channel : channels) posix_spawn_file_actions_adddup2(&actions, channel.theirs(), stream++);
  pid_t child = 0;
  const int error = posix_spawnp(&child, pointers[0], &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  for (Channel& channel : channels) channel.hand_over();
  return error == 0 ? std::optional(child) : std::nullopt;
}

}  // namespace

ProcessResult run_process(std::vector<std::string> arguments, std::string_view input) {
  // If the tool's parent ignores SIGCHLD, so does the tool, and a child's exit status would be lost.
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
  Channels channels;
  const std::optional<pid_t> child = spawn(arguments, channels);
  ProcessResult result;
  if (!child) return result;
  result.started = true;

  auto& [in, out, err] = channels;
  while (in.open() || out.open() || err.open()) {
    std::array<pollfd, 3> watched{{{in.ours(), POLLOUT, 0}, {out.ours(), POLLIN, 0}, {err.ours(), POLLIN, 0}}};
    if (poll(watched.data(), watched.size(), -1) < 0 && !should_retry()) fail();
    if (watched[0].revents != 0) in.send_some(input);
    if (watched[1].revents != 0) out.receive_some(result.output);
    if (watched[2].revents != 0) err.receive_some(result.errors);
  }

  int status = 0;
  while (waitpid(*child, &status, 0) < 0) {
    if (errno != EINTR) fail();
  }
  result.succeeded = WIFEXITED(status) && WEXITSTATUS(status) == 0;
  return result;
}

}  // namespace toepeig::generator
