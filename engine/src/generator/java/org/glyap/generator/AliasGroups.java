package org.glyap.generator;

import java.util.ArrayList;
import java.util.List;

/**
 * The loops of the alias table, which has a small table for each group of eight weights. A group
 * has a lane to itself, so its weights are one from each of eight rows.
 */
final class AliasGroups {
  private static final int MEMBER_BITS = 3;
  private static final int MEMBERS = 1 << MEMBER_BITS;

  /** The bits that number a group. The rows of the small tables have a place for each. */
  private static final int GROUP_BITS = 7;

  private static final int ROW = 1 << GROUP_BITS;

  /** The share that fills one of a group's cells. A float has 23 bits for the whole group. */
  private static final int FULL = 1 << (Format.SINGLE.fraction - MEMBER_BITS);

  /** Keeps a group of zeros from dividing by zero. It is too small to alter any other total. */
  private static final double TINY = 0x1p-60;

  private AliasGroups() {}

  static List<Routine> all() {
    return List.of(
        new Routine(
            "narrow",
            "Rounds the scale times the values from the offset on to floats.",
            AliasGroups::narrow),
        new Routine(
            "pairInGroups",
            "Writes the totals and the alias tables of n groups, whose members are n apart. From"
                + " the top down a cell holds its light member's share less one, that member, and"
                + " the heavy one.",
            AliasGroups::pair),
        new Routine(
            "chooseGroup",
            "Finds each draw's place in the groups' tables. Its key picks one of the two groups"
                + " of the cell that was looked up for it; its member key picks a row.",
            AliasGroups::chooseGroup),
        new Routine(
            "chooseMember",
            "Replaces each place by the base plus the index of the member that its key picks"
                + " from the cell that was looked up there.",
            AliasGroups::chooseMember));
  }

  private static void narrow(Code code) {
    Real value = code.input("values").from(code.offset()).load();
    Real scaled = value.times(code.number("scale"));
    code.floats("out").store(scaled);
  }

  private static void pair(Code code) {
    code.format = Format.SINGLE;
    code.warmUpLength = "" + ROW;
    Row weights = code.floats("weights");
    Row cells = code.ints("cells");
    String spare = code.parameter("int[][]", "spare", "data.items");
    List<Real> members = new ArrayList<>();
    for (int member = 0; member < MEMBERS; member++) {
      members.add(weights.from(member + " * n").load());
    }
    Real total = sum(members);
    code.floats("totals").store(total);
    Real inverse = total.of(1).over(total.plus(TINY));
    // An item is a share above its member's number, so that items are ordered by their shares.
    List<Bits> items = new ArrayList<>();
    for (int member = 0; member < MEMBERS; member++) {
      Bits aboveOne = members.get(member).fma(inverse, total.of(1)).bits();
      items.add(
          aboveOne.shiftedUp(MEMBER_BITS).plus(member - (code.format.bits(1) << MEMBER_BITS)));
    }
    if (code.isScalar()) {
      for (int member = 0; member < MEMBERS; member++) {
        code.line("%s[%s][i] = %s;".formatted(spare, member, items.get(member).value().text()));
      }
      code.afterLoop(
          "ScalarPairing.fill(%s, %s, %s, n);".formatted(spare, FULL << MEMBER_BITS, cells.name()));
    } else {
      fill(items, cells);
    }
  }

  /** Each cell pairs the least item that is left with the greatest, which keeps the rest. */
  private static void fill(List<Bits> items, Row cells) {
    for (int row = 0; row < MEMBERS - 1; row++) {
      moveExtremesFirst(items);
      Bits light = items.remove(0);
      Bits heavy = items.get(0);
      cells.from("" + row * ROW).store(cell(light, heavy));
      items.set(0, heavy.plus(light.and(-MEMBERS)).plus(-FULL << MEMBER_BITS));
    }
    cells.from("" + (MEMBERS - 1) * ROW).store(cell(items.get(0), items.get(0)));
  }

  private static Real sum(List<Real> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? terms.get(0)
        : sum(terms.subList(0, half)).plus(sum(terms.subList(half, terms.size())));
  }

  /**
   * Puts the least item first and the greatest second. Sorting pairs first saves a quarter of the
   * work.
   */
  private static void moveExtremesFirst(List<Bits> items) {
    order(items, 0, 1);
    for (int next = 2; next < items.size(); next += 2) {
      int larger = Math.min(next + 1, items.size() - 1);
      if (larger > next) {
        order(items, next, larger);
      }
      order(items, 0, next);
      order(items, larger, 1);
    }
  }

  private static void order(List<Bits> items, int lower, int upper) {
    Bits least = items.get(lower).min(items.get(upper));
    items.set(upper, items.get(lower).max(items.get(upper)));
    items.set(lower, least);
  }

  private static Bits cell(Bits light, Bits heavy) {
    return light.plus(-MEMBERS).shiftedUp(MEMBER_BITS).plus(heavy.and(MEMBERS - 1));
  }

  /** All ones where a key's upper bits have reached the share in a cell. */
  private static Bits passes(Bits key, int depthBits, Bits cell, int lowBits) {
    return cell.minus(key.shiftedDown(Integer.SIZE - depthBits).shiftedUp(lowBits)).signs();
  }

  private static void chooseGroup(Code code) {
    code.format = Format.SINGLE;
    Bits key = code.ints("keys").loadBits();
    Bits row = code.ints("memberKeys").loadBits().and((MEMBERS - 1) * ROW);
    Bits cell = code.ints("found").loadBits();
    Bits lastGroup = code.integer("groups").plus(-1);

    Bits swap = cell.and(passes(key, Integer.SIZE - 1 - GROUP_BITS, cell, GROUP_BITS));

    code.ints("places").store(key.xor(swap).and(lastGroup).plus(row));
  }

  private static void chooseMember(Code code) {
    code.format = Format.SINGLE;
    Bits key = code.ints("memberKeys").loadBits();
    Bits cell = code.ints("found").loadBits();
    Bits light = cell.shiftedDown(MEMBER_BITS);
    Bits swap =
        light
            .xor(cell)
            .and(passes(key, Integer.numberOfTrailingZeros(FULL), cell, 2 * MEMBER_BITS));
    Bits first =
        light.xor(swap).and(MEMBERS - 1).times(code.integer("groups")).plus(code.integer("base"));
    Row places = code.ints("places");
    places.store(places.loadBits().and(ROW - 1).plus(first));
  }
}
