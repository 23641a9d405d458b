#include "calc/views/compare/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

constexpr double panel_width = 330, left_margin = 78, axis_length = 236, top = 44, bottom = 284;

struct panel {
    std::string_view title;
    std::uint64_t counts::*figure;
    bool needs_assignment;
};
constexpr std::array panels{panel{"steps", &counts::steps, false},
                            panel{"closures", &counts::closures, false},
                            panel{"peak live bindings", &counts::peak_bindings, true}};

// Curves often coincide, so each is thinner than those under it.
std::string pen_for(std::size_t index, std::size_t count) {
    constexpr std::array colours{"#56b4e9", "#e69f00", "#cc79a7", "#009e73",
                                 "#d55e00", "#0072b2", "#7a3fb0", "#000000"};
    constexpr std::array dashes{"none", "9 5", "none", "2 4"};
    return fmt::format(R"(fill="none" stroke="{}" stroke-width="{:.1f}" stroke-dasharray="{}")",
                       colours.at(index % colours.size()),
                       1 + 0.55 * static_cast<double>(count - index),
                       dashes.at(index % dashes.size()));
}

std::string label(double x, double y, std::string_view anchor, std::string_view text) {
    return fmt::format("<text x=\"{:.0f}\" y=\"{:.0f}\" text-anchor=\"{}\">{}</text>\n", x, y,
                       anchor, text);
}

// 1, 2 or 5 times a power of ten, such that five of them reach `most`.
std::uint64_t tick_for(std::uint64_t most) {
    for (std::uint64_t power = 1;; power *= 10) {
        for (const std::uint64_t tick : {power, 2 * power, 5 * power}) {
            if (5 * tick >= most) return tick;
        }
    }
}

std::string draw(const panel& kind, double left, std::span<const std::uint64_t> sizes,
                 std::span<const cost_curve> curves) {
    const auto is_drawn = [&](const row& r) {
        return !r.problem && (!kind.needs_assignment || r.chosen.letrec->has_assignment);
    };
    std::uint64_t most = 1;
    for (const cost_curve& curve : curves) {
        for (const row& r : curve) most = std::max(most, is_drawn(r) ? r.counted.*kind.figure : 0);
    }
    const std::uint64_t tick = tick_for(most);
    const std::uint64_t ceiling = (most + tick - 1) / tick * tick;
    const auto share = [](std::uint64_t part, std::uint64_t whole) {
        return whole == 0 ? 0.5 : static_cast<double>(part) / static_cast<double>(whole);
    };
    const auto x_of = [&](std::uint64_t n) {
        return left + axis_length * share(n - sizes.front(), sizes.back() - sizes.front());
    };
    const auto y_of = [&](std::uint64_t n) { return bottom - (bottom - top) * share(n, ceiling); };

    std::string svg = label(left + axis_length / 2, top - 18, "middle",
                            fmt::format(R"(<tspan font-weight="bold">{}</tspan>)", kind.title));
    for (std::uint64_t n = 0; n <= ceiling; n += tick) {
        svg += fmt::format("<path d=\"M{} {:.1f}h{}\" stroke=\"#dddddd\"/>\n", left, y_of(n),
                           axis_length) +
               label(left - 8, y_of(n) + 4, "end", with_commas(n));
    }
    double free_from = 0;
    for (const std::uint64_t n : sizes) {
        const double half_width = 4.0 * static_cast<double>(with_commas(n).size()) + 3;
        if (x_of(n) - half_width < free_from) continue;
        free_from = x_of(n) + half_width;
        svg += label(x_of(n), bottom + 20, "middle", with_commas(n));
    }
    for (std::size_t index = 0; index < curves.size(); ++index) {
        std::string points;
        for (std::size_t at = 0; at < curves[index].size() && is_drawn(curves[index][at]); ++at) {
            const std::string point = fmt::format("{:.1f},{:.1f} ", x_of(sizes[at]),
                                                  y_of(curves[index][at].counted.*kind.figure));
            points += at == 0 ? point + point : point;  // A lone point is then a dot.
        }
        if (!points.empty())
            svg += fmt::format("<polyline points=\"{}\" {}/>\n", points,
                               pen_for(index, curves.size()));
    }
    return svg + label(left + axis_length / 2, bottom + 40, "middle", "argument");
}

std::string legend_of(const cost_curve& curve, std::span<const std::uint64_t> sizes) {
    const row& last = curve.back();
    const std::string title(last.chosen.letrec->name);
    if (!last.problem)
        return last.chosen.letrec->steps_through_terms ? title : title + " (a step is a call)";
    return fmt::format("{} ({} at {})", title,
                       last.problem->kind == error_kind::limit ? "out of budget" : "fails",
                       with_commas(sizes[curve.size() - 1]));
}

}  // namespace

std::string plot_costs(std::span<const std::uint64_t> sizes, std::span<const cost_curve> curves) {
    const double width = panel_width * panels.size();
    const auto legend_y = [](std::size_t index) {
        const std::size_t line = index / panels.size();
        return bottom + 72 + 22 * static_cast<double>(line);
    };
    std::string svg = fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="Helvetica, Arial, sans-serif" font-size="13" stroke-linecap="round">
<title>Costs of the letrec strategies</title>
<rect width="{0}" height="{1}" fill="#ffffff"/>
)",
        width, legend_y(curves.size() - 1) + 22);
    const auto left_of = [](std::size_t index) {
        return left_margin + panel_width * static_cast<double>(index % panels.size());
    };
    for (std::size_t index = 0; index < panels.size(); ++index)
        svg += draw(panels.at(index), left_of(index), sizes, curves);
    for (std::size_t index = 0; index < curves.size(); ++index) {
        svg += fmt::format("<path d=\"M{} {}h38\" {}/>\n", left_of(index) - 46, legend_y(index) - 4,
                           pen_for(index, curves.size())) +
               label(left_of(index), legend_y(index), "start", legend_of(curves[index], sizes));
    }
    return svg + "</svg>\n";
}

}  // namespace calc::detail
