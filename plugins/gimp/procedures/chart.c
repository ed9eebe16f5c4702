/* The steps of Test Chart. */
#include "plugins/gimp/procedures/steps.h"

static gboolean
parse (const Value *arguments, Choice *choice, GError **error)
{
  choice->chart = (RspChartChoice){ RSP_CHART_CHIRP, arguments[1].integer, arguments[2].integer };
  if (!check_gimp_size (choice->chart.width, choice->chart.height, error))
    return FALSE;
  return !*arguments[0].text
         || rsp_parse_choice (arguments[0].text, "chart", rsp_charts, &choice->chart.chart, error);
}

static void
recall (Choice *choice)
{
  choice->chart = rsp_chart_recall ();
}

static gboolean
ask (const RspSubject *subject, Choice *choice)
{
  return rsp_chart_dialog_run (subject, &choice->chart);
}

static gboolean
compute (Document *document G_GNUC_UNUSED, const Choice *choice, Outcome *outcome, GError **error)
{
  RspImage *chart =
      rsp_chart_new (choice->chart.chart, choice->chart.width, choice->chart.height, error);

  if (chart)
    outcome_add_layer (outcome, (RspPicture){ chart, babl_format ("Y' float") },
                       g_strdup (_ (rsp_charts[choice->chart.chart].label)));
  return chart != NULL;
}

const Steps chart_steps = { parse, recall, ask, .compute = compute };
