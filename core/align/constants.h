/* Every threshold by which an alignment is found, accepted or refused, with its reason. The sizes of the
 * published detectors stay beside their code. */
#pragma once

/* The sensor's marks. */

/* A hot or dead pixel stands out from its neighbours by so many times their range. */
#define SPIKE 4
/* Columns or rows have offsets of their own if the step from one to the next has the same sign in both halves
 * of the picture for the first share of them, and changes its sign for the second. A subject's steps do the
 * first by chance, and a lens spreads them too far for the second. */
#define LASTING_STRIPES 0.72
#define TURNING_STRIPES 0.4
/* What is wider than about 1 / (1 - this) lines is left to the subject. */
#define STRIPES_MEMORY 0.95F

/* Levels, by their longer side. */

/* The coarsest that is refined. There a peak of the correlation is within a pixel. */
#define COARSEST_SIDE 56
/* The coarsest that tells a match from a likeness. Candidates are compared on it. */
#define JUDGED_SIDE 300
/* Sections of a tissue, and distant frames of a focus stack, are alike only so many levels above that. */
#define OUTLINE_LEVELS 2

/* Candidates. */

/* In pixels of a level. Estimates this close converge to one place; those further apart than an edge is
 * wide are two. */
#define SAME_PLACE 0.3
#define OTHER_PLACE 2.5
/* A motion of less than so many pixels may be that of the camera's own marks, which have none. */
#define STILL 1.0
/* The true peak is nearly always among the first three; each further one costs a refinement. */
#define MOST_PEAKS 5
#define MOST_TESTED 3
/* Nor is it below this share of the highest. */
#define LEAST_PEAK 0.5
/* On the level above the judged one, a false candidate stays below this score, which doubles with each coarser
 * level. The faintest subject that the verifier accepts has twice as much. */
#define HOPELESS_SCORE 0.025
/* A small overlap agrees more easily, so below this share it lowers a candidate's rank. */
#define AMPLE_OVERLAP 0.5
/* Of a symmetric picture, the upright fit is meant. This is more than noise does to a score, and less than
 * any real asymmetry. */
#define UPRIGHT_BONUS 0.05

/* Is the matrix plausible? */

/* The estimators reach a zoom of 4. A wall that is seen at 70° is squeezed to a third. */
#define LARGEST_ZOOM 5.0
#define LARGEST_SQUEEZE 4.0
/* Of the smaller picture. Less cannot fix the far corners. */
#define LEAST_OVERLAP 0.08
/* Pictures that score so well without motion, and worse with it, share the camera's marks. */
#define MARKS_SCORE 0.25
/* A slope is a mark's if the square of what differs between the pictures is below this share of its own. */
#define UNCHANGED 0.05F
/* The slopes of white noise fall by nearly two powers of two from level to level. A subject that shows through
 * it at all brings that below this. */
#define WHITE_FALL 1.78
/* A fit that moves them by more than this share of the frame cannot cling to them. */
#define CLINGING_MOTION 0.08

/* Do the pictures agree better than chance? */

/* A patch has a best place if three pixels away it falls below this share. An edge has none. */
#define DISTINCT_PEAK 0.75F
/* It opposes a matrix if it correlates so well at another place. Noise does in one patch of a thousand. */
#define STRONG_PEAK 0.75
/* A fit that is right in only a part misses the rest narrowly. Within so many pixels, less is enough. */
#define NEAR_MISS 4
#define FAIR_PEAK 0.45
/* Its surroundings have stayed if they correlate so well without motion. A hot pixel or a speck of dust
 * covers too little of them. */
#define STAYING 0.35F
/* With more opposing patches than this share of the confirming ones, a better fit is looked for. */
#define DISPUTED 0.2
/* The natural logarithm of the odds against chance that are asked for. The estimators try fewer than 10^7
 * matrices, and the test looks 10^3 times at each. */
#define LEAST_EVIDENCE 27
/* The confirming patches cover at least this share of the picture's detail. A caption or a car is smaller. */
#define LEAST_EXTENT 0.12
/* Beyond this share, a motion outweighs twice as many patches that stay, which are the easier to find. */
#define AMPLE_EXTENT 0.5
/* A few plain shapes have too few corners for those odds. They pass if they are the same but for noise. */
#define SAME_SCORE 0.8
#define MISFIT_NOISE 0.002

/* Does a rival explain them as well? */

/* Above this score, no further estimator is asked. */
#define CONVINCING_SCORE 0.5
/* Unrelated pictures stay below the first score. Below the second, a fit is too poor for its neighbours in a
 * pattern to be better. */
#define UNRELATED_SCORE 0.08
#define PATTERN_SCORE 0.2
/* A picture repeats itself if it correlates so well at a shift. */
#define PERIODIC 0.3
/* Steps from period to period. A peak is rarely further from the true place. */
#define MOST_PERIODS 12
/* Two errors are alike if one is within this factor of the other, plus what noise alone causes. */
#define ALIKE_SCORE_FACTOR 1.25
#define SCORE_NOISE 0.03
#define ALIKE_MISFIT_FACTOR 2.5
/* Of two that fit alike, the lesser has more than this share of the other's evidence. */
#define CLEARLY_MORE 0.7

/* Refinement. */

/* How many cells of a level are sampled: the error falls with their root, and the time grows. */
#define FEW_CELLS 400
#define MANY_CELLS 3000
#define FINAL_CELLS 6000
/* The last step, in pixels of a level: where the next level needs only a start; well under the noise; and for
 * the elastic grid, whose many unknowns never lie as still. */
#define ROUGH_STEP 0.03
#define FINE_STEP 3e-4
#define FINE_ELASTIC_STEP 6e-3
/* Pictures that are the same reach the second in a few steps. Others creep within their own error, so it grows by
 * this factor with each step. */
#define LOOSENING 1.25
/* A true candidate settles within a few steps; a false one would wander on. */
#define MOST_ROUGH_STEPS 8
#define MOST_STEPS 40
/* Of the elastic grid, along the frame's longer side. Its first level gives each 4 pixels. */
#define ELASTIC_CELLS 16
/* Squared gradients that differ by so many powers of two come from blur, not from exposure. */
#define UNEQUAL_FOCUS 2
/* What is left of a score's shortfall after more than noise has been mended. */
#define CLEARLY_BETTER 0.8

/* The choice of a model. */

/* A simpler model is taken if it lies within so many standard errors of the fit. `auto` also takes one that
 * differs by less than can be seen, in pixels. */
#define STANDARD_ERRORS 2.0
#define INVISIBLE 0.03
/* A blur that varies over the frame moves outlines in a way that a richer model can mimic, by many standard
 * errors. It is taken to vary if the parts' sharpness changes by so many powers of two. Then a motion counts
 * only if, without it, the score falls below this share. */
#define STANDARD_ERRORS_IN_BLUR 40.0
#define VARYING_FOCUS 0.6
#define KEPT_SCORE 0.8
