// Lists as consoles print them, pasted into a flag or a file.
#include <string>

#include "catch.hpp"
#include "readings.hpp"

using namespace toepeig::generator;

namespace {

const std::string beam = "6 -4 1";

}  // namespace

TEST_CASE("two slashes between numbers are a fraction") {
  check_pasted({"3//2,-1//2", "3//2\n-1//2\n", "3//2 1//-2 // beam", "[3,-1]//2", "[3, -1] .// 2", "1//2 * [3 -1]",
                "Rational{Int64}[3//2, -1//2]", "2-element Vector{Rational{Int64}}:\n  3//2\n -1//2\n",
                "2×2 Matrix{Rational{Int64}}:\n  3//2  -1//2\n -1//2   3//2", "[Fraction(3, 2), Fraction(-1, 2)]"},
               "3/2 -1/2");
  check_pasted_refusals({{"3 // 2, 1 // 2", "division or a comment"},
                         {"3 //2\n1 //2", "division or a comment"},
                         {"3// 2 # the diagonal", "division or a comment"},
                         {"[4,1] // 6", "division or a comment"},
                         {"[4,1]//(2*h)", "factor"},
                         {"3//2x,1", "not a number"},
                         {"1.5//2,1", "write a fraction as 3/2"},
                         {"3//0", "divides by zero"}});
}

TEST_CASE("two slashes before words are a comment") {
  check_pasted({"6,-4,1 // beam", "6,-4,1//beam", "6,-4,1 // 2nd order", "6,-4,1//2nd order", "6,-4,1//5-point stencil",
                "// 2\n6,-4,1", "6,-4,1 // 3 entries", "{6, -4, 1}; // 3", "[6 -4 1] // times 1/h^4", "6,-4,1 //",
                "6,-4,1.0 // 1/1", "// see http://example.org/1//2\n6 -4 1"},
               beam);
  check_pasted({"{6, // 0\n-4, // 1\n1 // 2\n}", "6,-4,1.0 // 2", "[6,-4,1]//h^2"}, beam, "skipped as a comment");
}

TEST_CASE("NumPy's output is read") {
  check_pasted(
      {"[np.float64(6.0), np.float64(-4.0), np.float64(1.0)]", "(np.int64(6), np.int64(-4),\n np.uint8(1))",
       "np.float32(6.0)\nnp.float32(-4.0)\nnp.longdouble('1.0')", "array([ 6., -4.,  1.], dtype=float32)",
       "array([ 6, -4,  1],\n      shape=(3,), dtype=int32)", "np.array([6, -4, 1], dtype='<f4')",
       "tensor([ 6., -4.,  1.], device='cuda:0', dtype=torch.float64)", "Array([ 6., -4.,  1.], dtype=float32)",
       ">>> a = f(2)\n>>> a\narray([ 6, -4,  1])\n>>> ", "In [3]: a\nOut[3]: array([ 6, -4,  1])\n\nIn [4]: ",
       "array([[ 6., -4.,\n         1.],\n       [-4.,  6.,\n        -4.],\n       [ 1., -4.,\n  6.]], dtype=float32)",
       "[[ 6. -4.\n   1.]\n [-4.  6.\n  -4.]\n [ 1. -4.\n   6.]]", "[ 6. -4.\n  1.]", "[6\n -4 1]",
       "   a  b  c\n0  6 -4  1\n1 -4  6 -4\n2  1 -4  6", "   0  1  2\n0  6 -4  1"},
      beam);
  check_pasted_refusals({{"array([1., 2., 3., ..., 7., 8., 9.], shape=(2000,))", "left out"},
                         {"[1. 2. 3. ...\n 7. 8. 9.]", "left out"},
                         {"[[2 1 ... 0]\n ...\n [0 ... 1 2]]", "left out"},
                         {"np.float64(nan)\n2\n1", "finite"},
                         {"np.array([2.5, 1], dtype=int)", "would change the entries"},
                         {"matrix(c(2, 1, 1, 2), nrow=2)", "may follow"},
                         {"array([2, 1], dtype=float, 3)", "may follow"}});
}

TEST_CASE("a wrapped list is told from a matrix") {
  const auto lines = [](int count) {
    std::string text = "[";
    for (int k = 1; k <= count; ++k) {
      text += std::to_string(k % 10) + (k == count   ? ".00000000e+00]"
                                        : k % 4 == 0 ? ".00000000e+00\n "
                                                     : ".00000000e+00 ");
    }
    return text;
  };
  check_pasted({lines(8)}, "1 2 3 4 5 6 7 8");
  check_pasted({lines(14)}, "1 2 3 4 5 6 7 8 9 0 1 2 3 4");
  check_pasted({lines(16)}, "1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6", "one wrapped list");
  check_pasted({"[1 2 3\n 4 5 6]"}, "1 2 3 4 5 6", "one wrapped list");
  check_pasted({"[6 -4 1\n -4 6 -4\n 1 -4 6]"}, beam);
  check_pasted_refusals({{"[2 -1 0\n -1 2 -1\n 0 -1]", "differ in length"},
                         {"[2 -1 0\n -1 2 -1]", "2 rows of 3"},
                         {"[1 2\n 3 4]", "not symmetric"}});
}

TEST_CASE("a complex number is read if its imaginary part is zero") {
  check_pasted(
      {"6+0j,-4-0j,1+0j", "[ 6.+0.j -4.+0.j  1.-0.j]", "[ 6. +0.j -4. +0.j  1. +0.j]", "[(6+0j), (-4+0j), (1+0j)]",
       "(6.0e+00+0.0e+00j)\n(-4.0e+00+-0.0e+00j)\n(1.0e+00+0.0e+00j)", "[np.complex128(6+0j), np.complex64(-4+0j), 1]",
       "[1]  6+0i -4+0i  1+0i", "   6.0000 + 0.0000i  -4.0000 - 0.0000i   1.0000 + 0.0000i",
       "ComplexF64[6.0 + 0.0im, -4.0 + 0.0im, 1.0 + 0.0im]", "{6. + 0. I, -4. + 0.*I, 1}"},
      beam);
  check_pasted({"[(2+0j), 0j, -0j]"}, "2 0 0");
  check_pasted({"[2 +0i]"}, "2 0");
}

TEST_CASE("an imaginary part is never dropped") {
  check_pasted({"2,1j", "[2.+0.j 0.+1.j]", "2.0000 + 0.0000i   0.0000 + 1.0000i", "{2, 1. I}"}, "2 1i");
  check_pasted({"[(2+0j), (1-2j)]", "[2.0 + 0.0im, 1.0 - 2.0im]", "2\n1-2i\n", "[2, np.complex128(1-2j)]"}, "2 1-2i");
  check_pasted({"[2.+0.j 1.+1.e-17j]"}, "2 1+1e-17i");
  check_pasted_refusals({{"[2 1]*1i", "only a factor"}, {"1i*[2 1]", "must be real"}, {"[2 1i; 1i 2]", "not real"}});
}

TEST_CASE("R's printed vectors and matrices are read") {
  check_pasted(
      {"[1]  6 -4  1", "> x\n[1]  6 -4\n[3]  1\n> ", "c(6L, -4L, 1L)", "[1] \"6\" \"-4\" \"1\"",
       "     [,1] [,2] [,3]\n[1,]    6   -4    1\n[2,]   -4    6   -4\n[3,]    1   -4    6",
       "     [,1] [,2]\n[1,]    6   -4\n[2,]   -4    6\n[3,]    1   -4\n     [,3]\n[1,]    1\n[2,]   -4\n[3,]    6",
       "     [,1]\n[1,]    6\n[2,]   -4\n[3,]    1", "     a  b c\n[1,] 6 -4 1", "  [,1] [,2] [,3]\nr    6   -4    1"},
      beam);
  check_pasted({"[1]", "[1,]", "[2] / 2"}, "1");
  check_pasted_refusals({{"[1] 6 -4\n[4] 1", "entry 3 should come next"},
                         {"[12] 6 -4", "entry 1 should come next"},
                         {"[1] 6 -4\n[1] 2 1", "entry 3 should come next"},
                         {"[1] 6 NA", "not a number"},
                         {"[1] 6 -4\n [ reached getOption(\"max.print\") -- omitted 1 entries ]", "left entries out"},
                         {"     [,1] [,2]\n[1,] 2 1\n[3,] 1 2", "row 2 should come next"},
                         {"     [,3] [,4]\n[1,] 2 1\n[2,] 1 2", "column 1 should come next"}});
}

TEST_CASE("the row labels of R's tables are not entries") {
  check_pasted(
      {"\"V1\" \"V2\" \"V3\"\n\"1\" 6 -4 1\n", "V1 V2 V3\n1 6 -4 1\n", "V1\tV2\tV3\n1\t6\t-4\t1\n",
       "\"lag 0\" \"lag 1\" \"lag 2\"\n\"7\" 6 -4 1\n", "\"\",\"V1\",\"V2\",\"V3\"\n\"7\",6,-4,1\n",
       "\"x\"\n\"1\" 6\n\"2\" -4\n\"3\" 1\n", "x\n1 6\n2 -4\n3 1\n", "\"x\"\n\"a\" 6\n\"b\" -4\n\"c\" 1\n",
       "\"1\" 6\n\"2\" -4\n\"3\" 1\n", ",x\n1,6\n2,-4\n3,1\n",
       "\"V1\" \"V2\" \"V3\"\n\"1\" 6 -4 1\n\"2\" -4 6 -4\n\"3\" 1 -4 6\n", "V1,V2,V3\n1,6,-4,1\n2,-4,6,-4\n3,1,-4,6\n",
       "\"1\" \"2\" \"3\"\n\"1\" 6 -4 1\n\"2\" -4 6 -4\n\"3\" 1 -4 6\n",
       "\"\",\"a\",\"b\",\"c\"\n\"a\",6,-4,1\n\"b\",-4,6,-4\n\"c\",1,-4,6\n", "\"V1\" \"V2\" \"V3\"\n6 -4 1\n"},
      beam);
  check_pasted({"x\n1 2\n2 -1\n", "\"x\"\n\"1\" 2\n\"2\" -1\n"}, "2 -1");
  check_pasted({"\"1\" 6 -4 1", "acf\n1 6\n2 -4\n3 1\n"}, beam, "skipped as a row label");
  check_pasted({"Distance matrix\n1 2 3\n2 1 2\n3 2 1\n", "a =\n 1 2 3\n", "First row:\n1 2 3\n", "n =3\n1 2 3\n"},
               "1 2 3");
  check_pasted({"First row\n1 2 3\n"}, "1 2 3", "if it is a row label");
  check_pasted_refusals({{"a b c\n1 6 -4 1\n", "row number or the first entry"},
                         {"V1 V2\n6 -4 1\n", "row number or the first entry"},
                         {"   a  b\na  6 -4\nb -4  6\nc  1 -4\n   c\na  1\nb -4\nc  6\n", "title or a row"},
                         {"\"x\"\n\"a1\" -4\n\"a0\" 6\n", "not numbered in order"}});
}

TEST_CASE("the output of MATLAB and Octave is read") {
  check_pasted(
      {"a =\n\n     6    -4     1\n\n", ">> a'\n\nans =\n\n     6\n    -4\n     1\n\n>> ", "e =\n 6 -4 1", "a = 6 -4 1",
       "a =\n\n  1×3 int32 row vector\n\n   6   -4   1\n", "a =\n\n   1.0e+03 *\n\n    0.0060   -0.0040    0.0010\n",
       "1.0e-03 * 6000 -4000 1000", "a =\n\nCommon scale factor is 10\n\n 0.6 -0.4 0.1",
       "a =\n\n  Columns 1 through 2\n\n     6    -4\n\n  Column 3\n\n     1\n",
       "a =\n\n Columns 1 and 2:\n\n   6  -4\n\n Column 3:\n\n   1\n", "6\n  Columns 2 through 3\n-4 1",
       "A =\n 1.0e+02 *\n Column 1\n .06\n -.04\n .01\n Columns 2 through 3\n -.04 .01\n .06 -.04\n -.04 .06"},
      beam);
  check_pasted({"Columns 1 through 3\n6 -4 1"}, beam, "some may be missing");
  check_pasted({"Column 2\n6\n-4\n1"}, beam, "skipped as a title");
  check_pasted_refusals({{"Columns 4 through 5\n2 1", "column 1 should come next"},
                         {"Columns 1 through 2\n6 -4\nColumn 4\n1", "column 3 should come next"},
                         {"Columns 1 through 3\n6 -4\nColumn 4\n1", "block has 3 columns"},
                         {"Columns 1 through 2\n6 -4\n-4 6\nColumn 3\n1", "where 2 are needed"},
                         {"Columns 1 through 2\n6 -4\nColumn 3", "has 0 rows"},
                         {"1.0e+03 *", "no entries follow"},
                         {"1.0e+03 *\n1.0e+03 *\n2 1", "second common factor"},
                         {"the row is 1.0e+03 *\n2 1", "title or a common factor"},
                         {"103 ×\n2 1", "not a number"},
                         {"a =\n2\nb =\n1", "not a number"}});
}

TEST_CASE("the output of Julia and Mathematica is read") {
  check_pasted({"julia> a\n3-element Vector{Float64}:\n  6.0\n -4.0\n  1.0\n\njulia> ", "Float32[6.0, -4.0f0, 0.1f1]",
                "{6.0f, -4.f, 1.0f}", "{6.`, -0.4`15.95*^1, 10*^-1}", "Out[2]= {6.``20., -4, 1}"},
               beam);
  check_pasted(
      {"3×3 SymTridiagonal{Float64, Vector{Float64}}:\n  2.0  -1.0    ⋅ \n -1.0   2.0  -1.0\n   ⋅   -1.0   2.0",
       "[2 -1 ⋅; -1 2 -1; ⋅ -1 2]", "2 -1 ⋅", "1/2 ⋅ [4 -2 0]", "[4 -2 0] · 0.5"},
      "2 -1 0");
  check_pasted({"2.5*^-1"}, "1/4");
  check_pasted({"5-element Vector{Int64}:\n 6\n -4\n 1"}, beam, "announces 5 entries, but 3 follow");
  check_pasted_refusals({{"2 ⋅ 3", "product"},
                         {"9-element Vector{Int64}:\n 6\n ⋮\n 1", "left out"},
                         {"9×9 Matrix{Int64}:\n 2  …  ⋅\n ⋮  ⋱\n ⋅  …  2", "left out"}});
}

TEST_CASE("one Markdown code block is read") {
  check_pasted({"```\n6 -4 1\n```\n", "The beam:\n```python\n[6, -4, 1]\n```", "~~~\n6\n-4\n1\n~~~", "`6,-4,1`",
                "```6,-4,1```", "```r\n[1] 6 -4 1\n```"},
               beam);
  check_pasted_refusals({{"```\n6\n```\n```\n-4\n```", "one code block"}, {"6\n```\n-4\n```", "one code block"}});
}

TEST_CASE("Matrix Market's unsigned integers are read") {
  check_pasted({"%%MatrixMarket matrix array unsigned-integer symmetric\n2 2\n4\n1\n4\n"}, "4 1");
}

// The samples in the next four cases are the output of Octave 7.3, R 4.2, pandas 1.5 and SciPy 1.10.
TEST_CASE("the type that Octave declares is never a comment") {
  const std::string head = "# Created by Octave 7.3.0\n# name: A\n# type: ";
  const std::string matrix = "matrix\n# rows: 1\n# columns: 3\n 6 -4 1\n\n\n";
  check_pasted({head + matrix, head + "float " + matrix}, beam);
  check_pasted({head + "scalar\n7\n"}, "7");
  check_pasted_refusals({{head + "double_range\n# base, limit, increment\n3 1 -1\n", "'double_range'"},
                         {head + "diagonal matrix\n# rows: 2\n# columns: 2\n0.25\n0.25\n", "'diagonal matrix'"},
                         {head + "complex scalar\n(2,1)\n", "'complex scalar'"},
                         {head + "int32 matrix\n# ndims: 2\n 1 2\n 2\n -1\n", "'int32 matrix'"},
                         {head + "sparse matrix\n# nnz: 3\n# rows: 3\n# columns: 3\n1 1 2\n2 2 2\n3 3 2\n", "dlmwrite"},
                         {head + matrix + "# name: b\n# type: " + matrix, "a second variable, 'b'"}});
}

TEST_CASE("a pandas Series is read without its labels") {
  check_pasted({"0    6\n1   -4\n2    1\ndtype: int64", "a    6.0\nb   -4.0\nc    1.0\ndtype: float64",
                "lag\n0    6.0\n1   -4.0\n2    1.0\nName: a b, dtype: float64"},
               beam);
  check_pasted({"0    2\n1   -1\ndtype: int64"}, "2 -1");
  check_pasted({"1    2\n2   -1\ndtype: int64"}, "2 -1", "a diagonal is missing");
  check_pasted_refusals({{"0      0\n      ..\n99    99\nLength: 100, dtype: int64", "left out"},
                         {"0    2\n2   -1\ndtype: int64", "a diagonal is missing"},
                         {"main one    6\na   -4\nb    1\ndtype: int64", "one label and one value"}});
}

TEST_CASE("R's wrapped vectors are one list") {
  const std::string values = " 6.000 -4.000  1.000  0.125  0.125  0.125  0.125  0.125  0.125  0.125  0.125 \n";
  const std::string list = "6 -4 1 1/8 1/8 1/8 1/8 1/8 1/8 1/8 1/8 1/8";
  check_pasted({"  lag0   lag1   lag2   lag3   lag4   lag5   lag6   lag7   lag8   lag9  lag10 \n" + values +
                    " lag11 \n 0.125 \n",
                "     0      1      2      3      4      5      6      7      8      9     10 \n" + values +
                    "    11 \n 0.125 \n",
                "6 -4 1 0.125 0.125\n0.125 0.125 0.125 0.125 0.125\n0.125 0.125\n"},
               list);
  check_pasted({"2 -1 0 -1 2\n-1 0 -1 2\n"}, "2 -1 0 -1 2 -1 0 -1 2", "if they are a matrix");
  check_pasted({"a b\n1 2\nc d\n3 4\n"}, "1 2 3 4", "taken as one list");
  check_pasted_refusals({{"a b\n1 2\na b\n3 4\n", "not a number"}});
}

TEST_CASE("a form that is not read is named, with a way to save the matrix") {
  check_pasted_refusals(
      {{"  (0, 0)\t2.0\n  (0, 1)\t-1.0\n  (1, 0)\t-1.0\n  (1, 1)\t2.0", "mmwrite"},
       {"S =\n\nCompressed Column Sparse (rows = 3, cols = 3, nnz = 7 [78%])\n\n  (1, 1) -> 2\n", "full(A)"},
       {"1 1 2\n2 1 -1\n1 2 -1\n2 2 2\n", "triplets"}});
}

TEST_CASE("a matrix of five columns that was cut short is not taken for R's list in silence") {
  check_pasted({"2 -2 0 0 0\n-1 2 -1\n"}, "2 -2 0 0 0 -1 2 -1", "taken as one list");
}

TEST_CASE("units and lags are not entries") {
  check_pasted(
      {"lag,value\n-,N/m\n0,6\n1,-4\n2,1\n", "k;a\n[-];[1/m^2]\n0;6\n1;-4\n2;1\n", "[1/s]\n6\n-4\n1\n",
       "a0,a1,a2\n[N],[N],[N]\n6,-4,1\n", "acf,lag\n6,0\n-4,1\n1,2\n", "6 0\n-4 1\n1 2\n",
       "\"\",\"acf\",\"lag\"\n\"1\",6,0\n\"2\",-4,1\n\"3\",1,2\n", "  acf lag\n1   6   0\n2  -4   1\n3   1   2\n"},
      beam);
  check_pasted({"acf,lag\n2,0\n-1,1\n"}, "2 -1");
  check_pasted({"value\n1/h\n6\n-4\n1\n"}, beam, "skipped as a title");
  check_pasted_refusals({{"value\n-\n-4\n1\n", "not a number"}, {"(n+1)*h\n-4\n1\n", "not a number"}});
}

TEST_CASE("Matrix Market is read as its writers write it") {
  const std::string real = "%%MatrixMarket matrix coordinate real ";
  check_pasted({real + "general\n2 2 5\n1 1 1\n1 2 -1\n2 1 -1\n2 2 2\n1 1 1\n",
                real + "symmetric\n2 2 5\n1 1 1\n1 1 1\n2 1 -.5\n2 1 -.5\n2 2 2\n",
                "%%MatrixMarket matrix coordinate  real symmetric\n2 2 4\n1 1 2\n2 1 -1\n1 2 -1\n2 2 2\n",
                "%% MatrixMarket matrix array real general\n2 1\n2\n-1\n",
                "% saved today\n\n%%MatrixMarket matrix array real general\n2 1\n2\n-1\n"},
               "2 -1");
  check_pasted({"%%MatrixMarket matrix coordinate pattern symmetric\n%\n3 3 2\n2 1\n3 2\n"}, "0 1 0");
  check_pasted_refusals({{real + "symmetric\n2 2 4\n1 1 2\n2 1 -1\n1 2 -3\n2 2 2\n", "both triangles"}});
}

TEST_CASE("in Mathematica's braces a space multiplies") {
  check_pasted({"{2, -1, 1.5 10^-6}", "{2, -1, 3 2^-1 10^-6}"}, "2 -1 3/2000000");
  check_pasted({"{2 n, -Sqrt[n n]}", "{{2 n, -4}, {-4, 2 n}}"}, "8 -4");
  check_pasted({"2 1.5 10^-6"}, "2 3/2 1/1000000", "taken as two");
}

TEST_CASE("in Python and R a space parts no entries") {
  check_pasted_refusals({{"c(2, 1 -0.5)", "one entry or two"}, {"np.array([2, 1 -0.5])", "one entry or two"}});
  check_pasted({"[2, 1 -0.5]", "c(2, 1, -0.5)"}, "2 1 -1/2");
}

TEST_CASE("Python's floor division is not Julia's fraction") {
  check_pasted_refusals({{"np.array([6,-4,1])//2", "rounds down"}, {"torch.tensor([3//2, 1])", "rounds down"}});
}

TEST_CASE("nothing that may be an entry is skipped without a word") {
  for (const char* text :
       {",-1.25,0.125", ";-1,25;0,125\n", "\t-1.25\t0.125\n", "\"\",-1.25,0.125", "\"\"\n-1.25\n0.125\n",
        "\n-1.25\n0.125\n", "a0 = 2.5\n-1.25\n0.125\n", "a = 3 2.5\n-1.25 0.125\n"}) {
    CAPTURE(text);
    CHECK(outcome(saved_list, text) == "-5/4 1/8");
    CHECK(saved_list(text).doubts.size() == 1);
  }
  check_pasted({",a0,a1,a2\n,6,-4,1\n", ",6\n,-4\n,1\n", "n = 3\n6\n-4\n1\n", "h = 0.1\n6 -4 1\n"}, beam);
  check_pasted_refusals({{"> 6\n-4\n1\n", "not a number"},
                         {"a0 = 6\na1 = -4\na2 = 1\n", "not a number"},
                         {">>> l = [2, -1]\n>>> g = [4, 1]", "not a number"}});
}
