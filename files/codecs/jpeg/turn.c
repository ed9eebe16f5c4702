/* Transposing a block transposes its coefficients, and reversing it negates those of odd frequency. */
#include "files/codecs/jpeg/turn.h"

typedef struct
{
  gboolean transposed;
  gboolean reversed[2]; /* the source's axes */
} Turn;

static Turn
turn_of (const RspMatrix *matrix)
{
  const double *m = matrix->m;

  return (Turn){ m[0] == 0, { m[0] + m[3] < 0, m[1] + m[4] < 0 } };
}

gboolean
jpeg_can_turn (const struct jpeg_decompress_struct *source, const RspMatrix *turn)
{
  const Turn how = turn_of (turn);
  const gboolean grey = source->num_components == 1;

  return (!how.reversed[0]
          || source->image_width % (DCTSIZE * (grey ? 1 : source->max_h_samp_factor)) == 0)
         && (!how.reversed[1]
             || source->image_height % (DCTSIZE * (grey ? 1 : source->max_v_samp_factor)) == 0);
}

static void
turn_block (JCOEF *out, const JCOEF *in, Turn how)
{
  for (int v = 0; v < DCTSIZE; v++)
    for (int u = 0; u < DCTSIZE; u++)
      out[how.transposed ? u * DCTSIZE + v : v * DCTSIZE + u] =
          (JCOEF) (((u & how.reversed[0]) ^ (v & how.reversed[1])) ? -in[v * DCTSIZE + u]
                                                                   : in[v * DCTSIZE + u]);
}

static JBLOCKROW
row_of (j_decompress_ptr codec, jvirt_barray_ptr blocks, JDIMENSION row, gboolean writable)
{
  return *codec->mem->access_virt_barray ((j_common_ptr) codec, blocks, row, 1, writable);
}

static void
turn_component (j_decompress_ptr source, const jpeg_component_info *component, jvirt_barray_ptr in,
                jvirt_barray_ptr out, Turn how)
{
  const JDIMENSION counts[2] = { component->width_in_blocks, component->height_in_blocks };

  for (JDIMENSION y = 0; y < counts[!how.transposed]; y++)
    for (JDIMENSION x = 0; x < counts[how.transposed]; x++)
      {
        JDIMENSION from[2] = { how.transposed ? y : x, how.transposed ? x : y };

        for (int axis = 0; axis < 2; axis++)
          from[axis] = how.reversed[axis] ? counts[axis] - 1 - from[axis] : from[axis];
        turn_block (row_of (source, out, y, TRUE)[x], row_of (source, in, from[1], FALSE)[from[0]],
                    how);
      }
}

static void
transpose_parameters (j_compress_ptr result, const struct jpeg_decompress_struct *source)
{
  result->image_width = source->image_height;
  result->image_height = source->image_width;
  for (int c = 0; c < source->num_components; c++)
    {
      result->comp_info[c].h_samp_factor = source->comp_info[c].v_samp_factor;
      result->comp_info[c].v_samp_factor = source->comp_info[c].h_samp_factor;
    }
  for (int table = 0; table < NUM_QUANT_TBLS; table++)
    for (int i = 0; source->quant_tbl_ptrs[table] && i < DCTSIZE2; i++)
      result->quant_tbl_ptrs[table]->quantval[i] =
          source->quant_tbl_ptrs[table]->quantval[i % DCTSIZE * DCTSIZE + i / DCTSIZE];
}

jvirt_barray_ptr *
jpeg_turn (struct jpeg_decompress_struct *source, struct jpeg_compress_struct *result,
           const RspMatrix *turn)
{
  const Turn how = turn_of (turn);
  jvirt_barray_ptr *turned = source->mem->alloc_small ((j_common_ptr) source, JPOOL_IMAGE,
                                                       MAX_COMPONENTS * sizeof (jvirt_barray_ptr));

  /* The arrays must be asked for before the file is read, and hold whole groups of blocks. */
  for (int c = 0; c < source->num_components; c++)
    {
      const jpeg_component_info *component = &source->comp_info[c];
      const int sides[2] = {
        rsp_round_up ((int) component->width_in_blocks, component->h_samp_factor),
        rsp_round_up ((int) component->height_in_blocks, component->v_samp_factor)
      };

      turned[c] = source->mem->request_virt_barray ((j_common_ptr) source, JPOOL_IMAGE, TRUE,
                                                    sides[how.transposed], sides[!how.transposed],
                                                    MAX_SAMP_FACTOR);
    }

  jvirt_barray_ptr *blocks = jpeg_read_coefficients (source);

  jpeg_copy_critical_parameters (source, result);
  if (how.transposed)
    transpose_parameters (result, source);
  for (int c = 0; c < source->num_components; c++)
    turn_component (source, &source->comp_info[c], blocks[c], turned[c], how);
  return turned;
}
