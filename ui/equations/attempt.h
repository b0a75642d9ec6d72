#pragma once
#include "ui/equations/long-job.h"
#define PlkAttempt PlkLongJob
#define PlkAttemptType PlkLongJobType
#define plk_attempt_new plk_long_job_new
#define plk_attempt_start(self, system, result, unused) plk_long_job_start(self, system, result)
#define plk_attempt_pause plk_long_job_pause
#define plk_attempt_get_output plk_long_job_get_output
#define plk_attempt_status_new plk_long_job_status_new
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
