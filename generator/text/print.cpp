#include "text/print.hpp"

#include <utility>

#include "text/number.hpp"
#include "text/words.hpp"

namespace toepeig::generator {
namespace {

/// How tightly a piece of text holds together.
enum class Binding { sum, product, sign, power, atom };

struct Piece {
  std::string text;
  Binding binding = Binding::atom;
};

std::string operand(Piece& piece, Binding least) {
  return piece.binding < least ? "(" + piece.text + ")" : std::move(piece.text);
}

Piece print_node(const Node& node, std::vector<Piece>& pieces, Variable variable) {
  const auto infix = [&](Binding binding, const char* sign, Binding right) {
    Piece& second = pieces[node.right];
    const bool signed_second = second.text.starts_with('-');
    return Piece{
        operand(pieces[node.left], binding) + sign + (signed_second ? "(" + second.text + ")" : operand(second, right)),
        binding};
  };
  switch (node.operation) {
    case Operation::number:
      return {exact_decimal(node.value).value_or("(" + node.value.str() + ")")};
    case Operation::variable:
      return {variable == Variable::angle ? "t" : "k"};
    case Operation::add:
      return infix(Binding::sum, " + ", Binding::product);
    case Operation::subtract:
      return infix(Binding::sum, " - ", Binding::product);
    case Operation::multiply:
      return infix(Binding::product, "*", Binding::power);
    case Operation::divide:
      return infix(Binding::product, "/", Binding::power);
    case Operation::power:
      return {operand(pieces[node.left], Binding::atom) + "^" + operand(pieces[node.right], Binding::atom),
              Binding::power};
    case Operation::negate:
      return {"-" + operand(pieces[node.left], Binding::power), Binding::sign};
    default:
      break;
  }
  std::string text(name_of(node.operation));
  if (operand_count(node.operation) > 0) text += "(" + pieces[node.left].text;
  if (operand_count(node.operation) > 1) text += ", " + pieces[node.right].text;
  return {operand_count(node.operation) > 0 ? text + ")" : text};
}

}  // namespace

std::string print_formula(const std::vector<Node>& nodes, Variable variable) {
  std::vector<Piece> pieces;
  pieces.reserve(nodes.size());
  for (const Node& node : nodes) pieces.push_back(print_node(node, pieces, variable));
  return pieces.back().text;
}

}  // namespace toepeig::generator
