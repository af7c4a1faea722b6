package org.studyloom.schedule.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Places an acyclic graph from left to right. A node stands in the column after everything that leads to it. Its first
 * arrow continues its row and each further arrow starts a new one, so a row is one path and nothing on it can collide.
 */
final class Layout {
    private static final int LEFT = 160;
    private static final int TOP = 130;
    private static final int ROW_HEIGHT = 120;
    private static final int GAP = 50;
    private static final int LABELLED_GAP = 110;

    record Node(String id, int width, int height) {}

    record Arrow(String id, String from, String to, boolean labelled) {}

    record Point(int x, int y) {}

    record Box(int x, int y, int width, int height) {
        Point centre() {
            return new Point(x + width / 2, y + height / 2);
        }
    }

    private final List<Arrow> arrows;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<String, Integer> rows = new HashMap<>();
    private final Map<Arrow, Integer> tracks = new HashMap<>();
    private final Map<String, Box> boxes = new HashMap<>();
    private final List<Integer> columnEdges = new ArrayList<>();
    private int lastRow;

    /** @param nodes each after all that lead to it, and all reachable from the first */
    Layout(List<Node> nodes, List<Arrow> arrows) {
        this.arrows = arrows;
        for (Node node : nodes) {
            int column = columns.computeIfAbsent(node.id(), id -> 0);
            leaving(node.id()).forEach(arrow -> columns.merge(arrow.to(), column + 1, Math::max));
        }
        assignRows(nodes.get(0).id());
        int x = LEFT;
        for (int column = 0; columns.containsValue(column); column++) {
            int current = column;
            List<Node> members = nodes.stream()
                    .filter(node -> at(columns, node.id()) == current)
                    .toList();
            int width = members.stream().mapToInt(Node::width).max().orElseThrow();
            columnEdges.add(x);
            for (Node node : members) {
                int top = middleOf(at(rows, node.id())) - node.height() / 2;
                boxes.put(node.id(), new Box(x + (width - node.width()) / 2, top, node.width(), node.height()));
            }
            boolean labelled = members.stream()
                    .flatMap(node -> leaving(node.id()).stream())
                    .anyMatch(Arrow::labelled);
            x += width + (labelled ? LABELLED_GAP : GAP);
        }
    }

    Box box(String node) {
        return at(boxes, node);
    }

    /** The height at which the arrow runs across. */
    int track(Arrow arrow) {
        return middleOf(at(tracks, arrow));
    }

    List<Point> waypoints(Arrow arrow) {
        Box from = box(arrow.from());
        Box to = box(arrow.to());
        int y = track(arrow);
        List<Point> points = new ArrayList<>();
        if (y == from.centre().y()) {
            points.add(new Point(from.x() + from.width(), y));
        } else {
            points.add(new Point(from.centre().x(), from.y() + from.height()));
            points.add(new Point(from.centre().x(), y));
        }
        if (y == to.centre().y()) {
            points.add(new Point(to.x(), y));
        } else if (clearBelow(arrow)) {
            points.add(new Point(to.centre().x(), y));
            points.add(new Point(to.centre().x(), to.y() + to.height()));
        } else {
            int gap = columnEdges.get(at(columns, arrow.to())) - GAP / 2;
            points.add(new Point(gap, y));
            points.add(new Point(gap, to.centre().y()));
            points.add(new Point(to.x(), to.centre().y()));
        }
        return points;
    }

    private void assignRows(String node) {
        rows.put(node, lastRow);
        boolean first = true;
        for (Arrow arrow : leaving(node)) {
            tracks.put(arrow, first ? lastRow : ++lastRow);
            first = false;
            if (!rows.containsKey(arrow.to())) {
                assignRows(arrow.to());
            }
        }
    }

    /** Whether the arrow can rise straight into its target without passing through another node. */
    private boolean clearBelow(Arrow arrow) {
        int column = at(columns, arrow.to());
        int top = at(rows, arrow.to());
        int bottom = at(tracks, arrow);
        return rows.entrySet().stream()
                .noneMatch(node ->
                        at(columns, node.getKey()) == column && node.getValue() > top && node.getValue() < bottom);
    }

    private List<Arrow> leaving(String node) {
        return arrows.stream().filter(arrow -> arrow.from().equals(node)).toList();
    }

    private static int middleOf(int row) {
        return TOP + row * ROW_HEIGHT;
    }

    private static <K, V> V at(Map<K, V> map, K key) {
        return Objects.requireNonNull(map.get(key));
    }
}
