/** Tries a student's function against the right one. Not API. */
package org.stockline.study.exercise;
