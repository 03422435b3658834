package org.stockline.io.column;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stockline.io.value.DateOrder;

/**
 * The user's options that apply once a file is open.
 *
 * @param decimalMark the decimal mark, or {@code Numbers.NO_MARK} to infer it
 * @param dateOrder the order within a date, or null to infer it
 * @param columns the headers that the user gave for a field, by the field's option name; an empty
 *     header says that the file has no such column
 * @param rows the values that a row must have, by the header of their column
 * @param code all the user's options as Java code, to which advice adds its own
 */
public record ReadOptions(
    char decimalMark,
    @Nullable DateOrder dateOrder,
    Map<String, List<String>> columns,
    Map<String, List<String>> rows,
    String code) {}
