package ferry;

import ca.uhn.fhir.batch2.api.IJobMaintenanceService;
import ca.uhn.fhir.batch2.api.IReductionStepExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.springframework.context.ApplicationContext;

/** HAPI moves a job such as an export on by one step a minute, which no test can wait for. */
final class Jobs {
  private static final long PAUSE_MILLISECONDS = 300;

  static void hurry(ApplicationContext beans) {
    var maintenance = beans.getBean(IJobMaintenanceService.class);
    var reduction = beans.getBean(IReductionStepExecutorService.class);
    Runnable pass =
        () -> {
          try {
            maintenance.runMaintenancePass();
            reduction.reducerPass();
          } catch (RuntimeException failure) {
            // Thrown on, it would end the schedule.
            failure.printStackTrace();
          }
        };
    Executors.newSingleThreadScheduledExecutor()
        .scheduleWithFixedDelay(pass, 0, PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS);
  }
}
