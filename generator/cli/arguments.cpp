#include "cli/arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/flags.hpp"
#include "text/characters.hpp"
#include "text/spelling.hpp"

namespace toepeig::generator {
namespace {

constexpr const char* quoting_advice = "put a formula or a list with spaces in quotes";

/// CLI11 gives some values a meaning that depends on its version: `[[22]]` becomes `[2]`, `{}` becomes two values, and
/// `--name=` takes the next word. So it sees only letters, digits and the syntax of flags, and any other byte as %XX.
std::string masked(std::string_view word) {
  const std::size_t equals = word.starts_with('-') ? word.find('=') : npos;
  std::string mask;
  for (std::size_t k = 0; k < word.size(); ++k) {
    const bool plain = is_letter(word[k]) || is_digit(word[k]) || word[k] == '-' || k == equals;
    mask += plain ? std::string(1, word[k]) : fmt::format("%{:02X}", static_cast<unsigned char>(word[k]));
  }
  return mask.ends_with('=') ? mask + "%00" : mask;  // no argument holds a null, so that stands for nothing
}

/// The text as it was typed.
std::string unmasked(std::string_view mask) {
  std::string word;
  for (std::size_t k = 0; k < mask.size(); ++k) {
    if (mask[k] != '%') {
      word += mask[k];
      continue;
    }
    const int byte = std::stoi(std::string(mask.substr(k + 1, 2)), nullptr, 16);
    if (byte != 0) word += static_cast<char>(byte);
    k += 2;
  }
  return word;
}

/// From 2.5 on, CLI11 refills a footer as a paragraph, which would unindent and break the examples.
class VerbatimFooter : public CLI::Formatter {
 public:
  std::string make_footer(const CLI::App* /*app*/) const override { return {}; }

  std::string make_help(const CLI::App* app, std::string name, CLI::AppFormatMode mode) const override {
    const std::string body = CLI::Formatter::make_help(app, std::move(name), mode);
    return fmt::format("{}\n\n{}\n", trimmed(body), app->get_footer());
  }
};

class CommandLine {
 public:
  CommandLine() {
    app_.formatter(std::make_shared<VerbatimFooter>());
    app_.set_version_flag("--version", "toepeig " TOEPEIG_VERSION, "Print the version and exit");
    app_.allow_extras()->require_subcommand(0, 1);
    app_.footer(
        "Examples:\n"
        "  toepeig generate --l-row 6,-4,1 -o beam.hpp\n"
        "  toepeig eval --l \"2 - 2cos(t)\" -n 1e12 --index 0,-1\n"
        "  toepeig inspect --l-entry \"0.9^k\"\n"
        "  toepeig paper --example 1\n\n"
        "Exit codes: 0 done, 2 bad input, 3 cannot be served as asked, 1 anything else.");
    add_generate();
    add_eval();
    add_inspect();
    add_paper();
  }

  std::optional<Invocation> parse(int argc, const char* const* argv) {
    std::vector<std::string> last_to_first;
    for (int k = argc - 1; k > 0; --k) last_to_first.push_back(masked(argv[k]));
    try {
      app_.parse(last_to_first);
    } catch (const CLI::Success& request) {
      app_.exit(request);
      return std::nullopt;
    } catch (const CLI::ParseError& error) {
      refuse_leftovers();
      throw BadInput(fmt::format("{}; see '{} --help'", unmasked(error.what()), command_name()));
    }
    refuse_leftovers();
    if (app_.get_subcommands().empty()) throw BadInput("a subcommand is needed\n\n" + app_.help());
    return invocation_;
  }

 private:
  [[nodiscard]] std::string command_name() const {
    return app_.get_subcommands().empty() ? "toepeig" : "toepeig " + app_.get_subcommands().front()->get_name();
  }

  void refuse_leftovers() const {
    std::vector<std::string> leftovers = app_.remaining(true);
    std::erase(leftovers, "--");
    if (leftovers.empty()) return;
    const std::string word = unmasked(leftovers.front());
    std::vector<std::string> known;
    if (!app_.remaining().empty()) {
      if (word == "help") throw BadInput("the help is at 'toepeig --help', and at 'toepeig SUBCOMMAND --help'");
      for (const CLI::App* command : app_.get_subcommands({})) known.push_back(command->get_name());
      constexpr std::string_view all = "generate, eval, inspect or paper";
      if (word.starts_with('-'))
        throw BadInput(fmt::format("a subcommand must come before {}: {}", in_quotes(word), all));
      const auto nearest = nearest_word(word, known);
      throw BadInput(nearest ? fmt::format("unknown subcommand {}; did you mean '{}'?", in_quotes(word), *nearest)
                             : fmt::format("unknown subcommand {}; use {}", in_quotes(word), all));
    }
    if (word.size() < 2 || word[0] != '-' || (word[1] != '-' && !is_letter(word[1]))) {
      throw BadInput(fmt::format("unexpected argument {}; {}", in_quotes(word), quoting_advice));
    }
    const std::string flag = word.substr(0, word.find('='));
    throw BadInput(fmt::format("'{}' has no flag {}; {}", command_name(), in_quotes(flag), advice_on(flag)));
  }

  /// For a flag that the subcommand does not have.
  [[nodiscard]] std::string advice_on(const std::string& flag) const {
    std::vector<std::string> owners;
    for (const CLI::App* command : app_.get_subcommands({})) {
      if (command->get_option_no_throw(flag) != nullptr) owners.push_back(command->get_name());
    }
    if (!owners.empty()) return fmt::format("it is a flag of {}", fmt::join(owners, " and "));
    std::vector<std::string> known;
    for (const CLI::Option* option : app_.get_subcommands().front()->get_options()) {
      if (option->nonpositional()) known.push_back(option->get_name());
    }
    const auto nearest = nearest_word(flag, known);
    return nearest ? "the nearest is " + *nearest : fmt::format("see '{} --help'", command_name());
  }

  CLI::App& add_command(Command command, const char* name, const char* description, const std::string& examples) {
    CLI::App& app = *app_.add_subcommand(name, description);
    app.footer("Examples:\n" + examples);
    app.callback([this, command] { invocation_.command = command; });
    return app;
  }

  /// Adds a flag that may be given once, whose text goes to `settings[key]`.
  static CLI::Option* add_flag(CLI::App& app, Settings& settings, std::string_view key, const std::string& names,
                               std::string_view value, std::string_view help) {
    const auto store = [&settings, key, flag = names.substr(0, names.find(','))](const CLI::results_t& texts) {
      if (texts.size() > 1) throw BadInput(fmt::format("{} is given {} times; give it once", flag, texts.size()));
      const bool after_equals = flag.size() == 2 && texts.front().starts_with('=');  // -n=5
      settings[std::string(key)] = {unmasked(texts.front().substr(after_equals ? 1 : 0)), flag};
      return true;
    };
    if (value.empty()) {
      // A switch takes no word after it. CLI11 keeps what follows its = as the result, and otherwise "true".
      const std::string description(help);
      return app.add_flag(names, description)->each([store](const std::string& text) { store({text}); });
    }
    return app.add_option(names, store, std::string(help))->type_name(std::string(value))->take_all();
  }

  CLI::Option* add_option(CLI::App& app, std::string_view key, std::string_view value, std::string_view help) {
    return add_flag(app, invocation_.options, key, flag_of(key), value, help);
  }

  void add_keys(CLI::App& app, Topic topic, const char* group) {
    for (const Key& key : keys) {
      if (key.topic != topic) continue;
      add_flag(app, invocation_.settings, key.name, flag_of(key.name), key.value, with_flags(key.help))->group(group);
    }
  }

  void add_matrix(CLI::App& app) {
    const auto store = [this](const CLI::results_t& texts) {
      invocation_.spec = unmasked(texts.front());
      return true;
    };
    app.add_option("spec", store, "A TOML file with the flags below as keys; flags override it")->type_name("FILE");
    add_keys(app, Topic::l, "The matrix (one of)");
    add_keys(app, Topic::g, "For a pencil (one of)");
    add_keys(app, Topic::diagonal, "With an entry formula or a filter");
    add_keys(app, Topic::corner, "Changed corners, from boundary conditions");
  }

  void add_generate() {
    CLI::App& app = add_command(Command::generate, "generate", "Write a header with a verified table of eigenvalues",
                                "  toepeig generate --l \"2 - cos(t) - cos(2t)\" --g \"3 + 2cos(t)\" -o example1.hpp\n"
                                "  toepeig generate --l-matrix @K.mtx --g-matrix @M.mtx --vectors -o bar.hpp\n"
                                "  toepeig generate --penalty 2 --type float --max-n 4096 -o smoother.hpp");
    add_flag(app, invocation_.options, "output", "-o,--output", "FILE", "The header to write")->required();
    add_option(app, "test", "FILE", "Also write a Catch2 self-test");
    add_option(app, "report", "FILE", "Also write an SVG plot of the spectrum and the error");
    add_option(app, "depfile", "FILE", "Also write a Make rule that lists the files read");
    add_matrix(app);
    add_keys(app, Topic::table, "The table");
  }

  void add_eval() {
    CLI::App& app = add_command(Command::eval, "eval", "Print eigenvalues or eigenvectors, with no table",
                                "  toepeig eval --l-row 2,-1 -n 5\n"
                                "  toepeig eval --l-row 6,-4,1 --l-top 7 --l-bottom \"[5 -2; -2 1]\" -n 100 --index 0\n"
                                "  toepeig eval --l-row 6,-4,1 -n 1e12 --index 0,1,10:20,-1 --digits 30\n"
                                "  toepeig eval --l-row 6,-4,1 -n 1e12 --index 0,1 --vectors --rows 0,10:20,-1");
    add_option(app, "n", "N", "The matrix's size: 1000, 1e12, 2^20; default: that of --l-matrix");
    add_option(app, "index", "LIST", "Which ones, from 0; a:b is half-open, -1 the last; default all");
    add_option(app, "vectors", "", "Print their eigenvectors, a column each");
    add_option(app, "rows", "LIST", "Which rows of the vectors, as for --index; default all");
    add_option(app, "digits", "D", "Significant digits; default 17");
    add_option(app, "format", "FORMAT", "plain (default), csv or json");
    add_matrix(app);
  }

  void add_inspect() {
    CLI::App& app = add_command(Command::inspect, "inspect", "Say what a symbol is and what can be done with it",
                                "  toepeig inspect --l-stencil 1,-4,6,-4,1\n"
                                "  toepeig inspect --l-entry \"0.9^k\"");
    add_option(app, "n", "N", "The size, for a matrix that has n in its entries");
    add_matrix(app);
  }

  void add_paper() {
    CLI::App& app = add_command(Command::paper, "paper", "Recompute the error tables of the paper behind the method",
                                "  toepeig paper --example 1 --plot errors.svg");
    add_option(app, "example", "1|2|3", "Only this example; default all");
    add_option(app, "format", "FORMAT", "table (default) or csv");
    add_option(app, "plot", "FILE", "Also write an SVG plot of the errors");
  }

  CLI::App app_{"Eigenvalues of symmetric Toeplitz matrices and pencils, at any size, in constant time.", "toepeig"};
  Invocation invocation_;
};

}  // namespace

std::optional<Invocation> parse_arguments(int argc, const char* const* argv) { return CommandLine().parse(argc, argv); }

}  // namespace toepeig::generator
